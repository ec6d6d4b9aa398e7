#include "passes/check/final_methods.h"

#include <algorithm>
#include <set>

#include "passes/check/instructions.h"

namespace proxyc::check {
namespace {

bool uses_own_fields(points_to::CodeBase& code, const Method& method,
                     std::set<const Method*>& seen) {
  constexpr std::size_t kMaxMethods = 200;
  if (method.code == nullptr || seen.size() > kMaxMethods) return true;
  if (!seen.insert(&method).second) return false;
  const Body& body = *code.code(method).body;
  for (Position position = 0; position < body.code.size(); ++position) {
    const Instruction& instruction = body.at(position);
    const auto operands = body.operands(position);
    if (operands.empty() || body.parameter_index(operands.front()) != 0U) continue;
    if (instruction.op == Op::getfield || instruction.op == Op::putfield) return true;
    const Method* callee = is_call(instruction.op) ? code.method(*method.owner, instruction.index)
                                                   : lambda_target(code, body, position);
    if (callee == nullptr || callee->owner->type == code.program().types().object()) continue;
    const bool is_bound =
        instruction.op == Op::invokespecial || callee->is(kFinal | kPrivate | kStatic);
    if (is_bound && uses_own_fields(code, *callee, seen)) return true;
  }
  return false;
}

}  // namespace

bool misbehaves_on(points_to::CodeBase& code, const points_to::HeapObject& proxy,
                   const Proxy& source, const Method& declared) {
  const Program& program = code.program();
  if (declared.owner->type == program.types().object() && declared.is(kFinal)) return false;
  return std::ranges::any_of(proxy.supertypes, [&](Type type) {
    const Class* named = program.find(type);
    if (named == nullptr || !program.ancestry(*named).contains(*declared.owner)) return false;
    const Method* runs = code.select(*named, declared);
    if (runs == nullptr || !runs->is(kFinal | kPrivate)) return false;
    std::set<const Method*> seen;
    return (source.target != nullptr && runs->is(kFinal)) || uses_own_fields(code, *runs, seen);
  });
}

}  // namespace proxyc::check
