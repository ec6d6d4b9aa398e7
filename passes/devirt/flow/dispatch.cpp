// The variables of methods, and the targets of virtual calls. Numbers in brackets are those of the
// conditions in the paper's Figure 5.

#include "core/program/resolution.h"
#include "passes/devirt/flow/analysis.h"

namespace proxyc::devirt {

std::size_t FlowAnalysis::count_operands(const Method& method) const {
  return program_.types().signature(method.descriptor).parameters.size() +
         (method.has_receiver() ? 1 : 0);
}

std::uint32_t FlowAnalysis::add_signature(const Method& method) {
  const Signature& types = program_.types().signature(method.descriptor);
  const auto first = static_cast<std::uint32_t>(signatures_.size());
  signatures_.push_back(variable_for(types.result));
  if (method.has_receiver())
    signatures_.push_back(method.owner->is(kFinal) ? SetId() : sets_.fresh());
  for (const Type parameter : types.parameters) signatures_.push_back(variable_for(parameter));
  return first;
}

std::uint32_t FlowAnalysis::signature(RoutineId routine) {
  if (!follows_flows() || state(routine).signature != kNone) return state(routine).signature;
  const Method& method = world_.routines.method(routine);
  const std::uint32_t own = state(routine).signature = add_signature(method);
  if (precision_ != Precision::Tsmi) return own;
  for (const Method* other : overridden_methods(program_, method)) {
    // What that method overrides, this one does too, so its own equalities can wait.
    const RoutineId id = world_.routines.id(*other);
    if (state(id).signature == kNone) state(id).signature = add_signature(*other);
    equated_.emplace(id, routine);
    equate_signatures(state(id).signature, own, method);
  }
  return own;
}

// (36) and (37). Each method keeps its own receiver.
void FlowAnalysis::equate_signatures(std::uint32_t left, std::uint32_t right,
                                     const Method& method) {
  sets_.equate(signatures_[left], signatures_[right]);
  for (std::size_t i = 2, last = count_operands(method); i <= last; ++i)
    sets_.equate(signatures_[left + i], signatures_[right + i]);
}

VirtualCallsId FlowAnalysis::dispatch_on(SetId receivers, RoutineId resolved) {
  const auto [entry, is_new] = dispatch_ids_.try_emplace({receivers, resolved}, dispatches_.size());
  const VirtualCallsId id = entry->second;
  if (!is_new) return id;
  // Under TSMI a call uses the variables of the method that it names: (25) and (26).
  const std::uint32_t variables = precision_ == Precision::ZeroCfa
                                      ? add_signature(world_.routines.method(resolved))
                                      : signature(resolved);
  const TypeId owner = world_.universe.type_id(world_.routines.method(resolved).owner->type);
  dispatches_.push_back({resolved, receivers, variables, &world_.universe.subtypes(owner)});
  sets_.watch(receivers, id.index());
  return id;
}

void FlowAnalysis::select_targets(VirtualCallsId id, const ObjectSet& receivers) {
  const RoutineId resolved = dispatches_[id].resolved;
  std::optional<RoutineId> last;
  SetId self;
  // The verifier lets any object pass for an interface.
  receivers.intersection(*dispatches_[id].subtypes).for_each([&](ObjectId receiver) {
    const RoutineId target = world_.routines.select(resolved, receiver);
    if (std::exchange(last, target) != target) {
      const bool is_first = dispatches_[id].targets.empty();
      if (is_first || (dispatches_[id].targets.front().routine != target &&
                       linked_.emplace(id, target).second)) {
        add_target(id, target, receiver);
      }
      self = target && follows_flows() ? signatures_[signature(target) + 1] : SetId();
    }
    sets_.add(self, receiver);  // (27)
  });
}

void FlowAnalysis::add_target(VirtualCallsId id, RoutineId target, ObjectId receiver) {
  dispatches_[id].targets.push_back({target, receiver, stage_});
  const RoutineId resolved = dispatches_[id].resolved;
  if (precision_ == Precision::Local) return;
  // The target is not known past a missing class, or a package-private method of another package.
  if (!target) target = resolved;
  reach(target);
  if (!follows_flows()) return;

  const Method& method = world_.routines.method(target);
  const std::uint32_t call = dispatches_[id].signature;
  const std::uint32_t callee = signature(target);
  if (precision_ == Precision::Tsmi) {
    // A class may implement an interface with a method that it inherits.
    if (equated_.emplace(resolved, target).second) equate_signatures(call, callee, method);
    return;
  }
  sets_.include(signatures_[callee], signatures_[call]);
  for (std::size_t i = 2, last = count_operands(method); i <= last; ++i)
    sets_.include(signatures_[call + i], signatures_[callee + i]);
}

}  // namespace proxyc::devirt
