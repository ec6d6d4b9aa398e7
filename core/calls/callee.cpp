#include "core/calls/callee.h"

#include "core/program/resolution.h"

namespace proxyc {

bool Callee::has_choice() const {
  return dispatch == Dispatch::Virtual && method != nullptr && can_be_overridden(*method);
}

Op op_of(HandleKind kind) {
  switch (kind) {
    case HandleKind::InvokeStatic: return Op::invokestatic;
    case HandleKind::InvokeVirtual: return Op::invokevirtual;
    case HandleKind::InvokeInterface: return Op::invokeinterface;
    default: return Op::invokespecial;
  }
}

Dispatch dispatch_of(Op op, const Method* resolved) {
  if (op == Op::invokestatic || op == Op::invokedynamic) return Dispatch::Static;
  const bool is_private = resolved != nullptr && resolved->is(kPrivate);
  return op == Op::invokespecial || is_private ? Dispatch::Special : Dispatch::Virtual;
}

Callee find_callee(const Program& program, const Class& caller, Op op, PoolIndex index,
                   const Method* resolved) {
  Callee callee{dispatch_of(op, resolved), resolved};
  if (op == Op::invokespecial && resolved != nullptr && !resolved->is_constructor())
    callee.method = select_special(program, caller, caller.file.pool.member(index));
  // The JVM would throw an IncompatibleClassChangeError.
  if (callee.method != nullptr && callee.method->is(kStatic) != (op == Op::invokestatic))
    callee.method = nullptr;
  return callee;
}

Callee find_callee(const Program& program, const Class& caller, Op op, PoolIndex index) {
  return find_callee(program, caller, op, index,
                     resolve_method(program, caller.file.pool.member(index)));
}

bool can_be_overridden(const Method& method) {
  return method.has_receiver() && !method.is(kPrivate | kFinal) && !method.is_constructor() &&
         !method.owner->is(kFinal);
}

std::vector<Target> targets_by_hierarchy(const Program& program, const Class& receiver,
                                         const Method& resolved) {
  std::vector<Target> targets;
  if (resolved.is(kStatic)) return targets;
  for (const Class* type : program.subtypes_in_input(receiver)) {
    if (const Method* method = select_virtual(program, *type, resolved))
      targets.push_back({type, method});
  }
  return targets;
}

const Method* Selections::on(const Class& receiver) {
  const auto [entry, is_new] = by_class_.try_emplace(&receiver);
  if (is_new) entry->second = select_virtual(program_, receiver, resolved_);
  return entry->second;
}

}  // namespace proxyc
