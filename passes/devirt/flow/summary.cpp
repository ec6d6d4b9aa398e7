#include "passes/devirt/flow/summary.h"

#include <algorithm>

#include "core/classfile/text.h"
#include "core/program/resolution.h"

namespace proxyc::devirt {

const Class* find_optional(const Program& program, std::string_view name) {
  if (const Class* own = program.find_in_input(name)) return own;
  const std::string path = to_utf8(name) + ".class";
  const auto has_it = [&](const Archive* archive) { return archive->find(path).has_value(); };
  return std::ranges::any_of(program.archives(), has_it) ? program.find(name) : nullptr;
}

bool is_exact(const Program& program, Type type) {
  while (type.is_array()) type = program.types().element_of(type);
  if (type.is_primitive()) return true;
  const Class* found = program.find(type);
  return found != nullptr && found->is(kFinal);
}

std::vector<Type> operand_types(const Types& types, const Method& method) {
  std::vector<Type> all = types.signature(method.descriptor).parameters;
  if (method.has_receiver()) all.insert(all.begin(), method.owner->type);
  return all;
}

SummaryNodeId SummaryWriter::node(Type type, ValueId value) {
  if (type == kUnknownReference) type = program.types().object();
  if (!type.is(Type::Kind::Reference)) return {};
  return summary.nodes.add({type, value, is_exact(program, type)});
}

void SummaryWriter::add(const Statement& statement) {
  const Kind kind = statement.kind;
  const bool defines = kind <= Kind::Join;
  const bool reads = (kind >= Kind::Join && kind <= Kind::Return) || kind == Kind::Same ||
                     kind == Kind::Cast || kind == Kind::LoadElement;
  if (((defines || kind == Kind::StoreElement) && !statement.node) || (reads && !statement.from))
    return;
  const bool may_instantiate = kind == Kind::New || kind == Kind::Opaque;
  if (statement.node && summary.nodes[statement.node].is_exact && !may_instantiate) return;
  summary.statements.push_back(statement);
}

SummaryNodeId SummaryWriter::define(Type type, Statement statement) {
  statement.node = node(type);
  add(statement);
  return statement.node;
}

void SummaryWriter::call(CallSummary call, std::span<const SummaryNodeId> operands) {
  const std::size_t first = summary.operands.size();
  summary.operands.insert(summary.operands.end(), operands.begin(), operands.end());
  call.operands = Slice::since(first, summary.operands);
  add({.kind = Kind::Call, .index = static_cast<std::uint32_t>(summary.calls.size())});
  summary.calls.push_back(call);
}

void SummaryWriter::call_virtual(const MemberRef& callee, std::span<const SummaryNodeId> operands,
                                 SummaryNodeId result) {
  const Method* method = resolve_method(program, callee);
  if (method == nullptr) return;
  call({.method = method,
        .declared = program.types().reference(callee.owner),
        .result = result,
        .is_dispatched = can_be_overridden(*method)},
       operands);
}

MethodSummary SummaryWriter::finish() {
  summary.nodes.shrink_to_fit();
  summary.statements.shrink_to_fit();
  summary.calls.shrink_to_fit();
  summary.operands.shrink_to_fit();
  return std::move(summary);
}

}  // namespace proxyc::devirt
