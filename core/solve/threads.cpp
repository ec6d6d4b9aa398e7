#include "core/solve/threads.h"

#include <algorithm>

#include "core/base/parallel.h"

namespace proxyc {
namespace {

bool is_in_place_use(const SolveInputs& inputs, const Body& body, Position position,
                     std::size_t operand) {
  const Op op = body.at(position).op;
  if (op == Op::aload || op == Op::astore || family(op) == Family::Shuffle) return true;
  if (family(op) != Family::Invoke || inputs.introductions[body.method->id].defers(position))
    return false;
  // A default method, such as `andThen`, could keep its receiver.
  const Link& callee = inputs.links.at(body, position);
  return callee.model.calls_back_in_place ||
         (op == Op::invokeinterface && operand == 0 && callee.method != nullptr &&
          callee.method->is(kAbstract));
}

/// Whether outside code may call the method through one of its own types, as it does `run`.
bool is_callback(const Program& program, const Method& method) {
  if (!method.has_receiver() || method.is(kPrivate) || method.is_constructor()) return false;
  const Ancestry& ancestry = program.ancestry(*method.owner);
  return !ancestry.is_complete || std::ranges::any_of(ancestry.all, [&](const Class* type) {
    return !type->id && type->type != program.types().object() &&
           type->method(method.name, method.descriptor) != nullptr;
  });
}

struct MethodThreads {
  bool takes_lock = false;
  std::vector<MethodId> lambdas_in_place;
  std::vector<MethodId> run_elsewhere;
};

bool is_of_lock(const Link& link) {
  return link.method != nullptr &&
         link.method->owner->name.starts_with("java/util/concurrent/locks/");
}

MethodThreads scan(const SolveInputs& inputs, const SetTypes& types, const Body& body,
                   bool may_call_locks) {
  const Method& method = *body.method;
  MethodThreads found{.takes_lock = method.is(kSynchronized)};
  if (types.is_called_from_outside[method.id] && is_callback(inputs.program, method)) {
    found.run_elsewhere.push_back(method.id);
  }
  const std::vector<ValueId> escaping = escaping_lambdas(inputs, body);
  for (Position position = 0; position < body.code.size(); ++position) {
    const Op op = body.at(position).op;
    found.takes_lock |= op == Op::monitorenter;
    if (op != Op::invokedynamic && !may_call_locks) continue;
    if (family(op) != Family::Invoke || (body.operands(position).empty() && !body.result(position)))
      continue;
    const Link& link = inputs.links.at(body, position);
    found.takes_lock |= is_of_lock(link);
    const Method* target =
        link.lambda ? inputs.links.of(*method.owner)[link.lambda->handle].method : nullptr;
    if (target == nullptr || !target->id) continue;
    const bool escapes = std::ranges::binary_search(escaping, body.result(position));
    (escapes ? found.run_elsewhere : found.lambdas_in_place).push_back(target->id);
  }
  return found;
}

}  // namespace

std::vector<ValueId> escaping_lambdas(const SolveInputs& inputs, const Body& body) {
  std::vector<ValueId> escaping;
  if (std::ranges::count(body.code.instructions, Op::invokedynamic, &Instruction::op) == 0)
    return escaping;
  const auto is_lambda = [&](ValueId value) {
    return body.is_result_of(body.origin(value), Op::invokedynamic);
  };
  for (const PhiInput& input : body.phi_inputs) {
    if (is_lambda(input.value) && !is_lambda(input.phi))
      escaping.push_back(body.origin(input.value));
  }
  for (Position position = 0; position < body.code.size(); ++position) {
    const auto operands = body.operands(position);
    for (std::size_t i = 0; i < operands.size(); ++i) {
      if (is_lambda(operands[i]) && !is_in_place_use(inputs, body, position, i))
        escaping.push_back(body.origin(operands[i]));
    }
  }
  std::ranges::sort(escaping);
  return escaping;
}

Threads find_threads(const SolveInputs& inputs, const SetTypes& types) {
  IdVector<MethodId, MethodThreads> scans(inputs.bodies.size());
  parallel_for(inputs.program.classes().size(), [&](std::size_t index) {
    const Class& type = *inputs.program.classes()[ClassId(index)];
    const bool may_call_locks = std::ranges::any_of(inputs.links.of(type).all(), is_of_lock);
    for (const Method& method : type.methods)
      scans[method.id] = scan(inputs, types, inputs.bodies[method.id], may_call_locks);
  });

  std::vector<CallEdge> calls = types.calls;
  std::vector<MethodId> locking;
  std::vector<MethodId> concurrent = types.deferred_callees;
  for (const MethodId id : scans.ids()) {
    if (scans[id].takes_lock) locking.push_back(id);
    for (const MethodId lambda : scans[id].lambdas_in_place) calls.emplace_back(id, lambda);
    concurrent.insert(concurrent.end(), scans[id].run_elsewhere.begin(),
                      scans[id].run_elsewhere.end());
  }
  concurrent.insert(concurrent.end(), locking.begin(), locking.end());
  return {reachable_from(locking, calls, scans.size()),
          reachable_from(concurrent, calls, scans.size())};
}

}  // namespace proxyc
