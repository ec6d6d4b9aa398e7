#include "passes/devirt/flow/retyping.h"

#include <algorithm>

#include "core/program/subtyping.h"
#include "passes/devirt/flow/intrinsics.h"

namespace proxyc::devirt {

bool FlowTypes::enter(const Body& body) {
  live_ = analysis_.find_live(world_.routines.id(*body.method));
  if (live_ == nullptr) return false;
  const MethodSummary& summary = world_.routines.summary(live_->routine);
  nodes_.assign(body.values.size(), {});
  for (const SummaryNodeId node : summary.nodes.ids()) {
    if (const ValueId value = summary.nodes[node].value) nodes_[value] = node;
  }
  targets_.clear();
  for (std::size_t i = 0; i < summary.calls.size(); ++i) {
    const VirtualCalls* dispatch =
        summary.calls[i].is_site ? analysis_.dispatch(*live_, i) : nullptr;
    if (dispatch == nullptr || dispatch->targets.size() != 1) continue;
    const RoutineId target = dispatch->targets.front().routine;
    if (target && !is_lambda(*world_.routines.method(target).owner))
      targets_[summary.calls[i].position] = &world_.routines.method(target);
  }
  return true;
}

const CurrentType& FlowTypes::bound_of(SetId variable, Type original) {
  Universe& universe = world_.universe;
  const TypeId declared = universe.type_id(original);
  const auto [entry, is_new] = known_.try_emplace({variable, declared});
  if (!is_new) return entry->second;

  const ObjectSet objects = analysis_.objects(variable).intersection(universe.subtypes(declared));
  std::vector<Type> common;
  objects.any_of([&](ObjectId first) {
    const Universe::Object& object = universe[first];
    const bool has_name = object.dispatch == nullptr || !is_lambda(*object.dispatch);
    for (const TypeId candidate : std::span(object.supertypes).subspan(has_name ? 0 : 1)) {
      if (objects.minus(universe.subtypes(candidate)).empty())
        common.push_back(universe.type(candidate));
    }
    return true;
  });
  for (const Type type : common) {
    const auto is_below = [&](Type other) {
      return other != type && is_subtype(world_.program, other, type) == Answer::Yes;
    };
    if (std::ranges::none_of(common, is_below)) entry->second.bounds.push_back(type);
  }
  return entry->second;
}

const CurrentType& FlowTypes::of_value(ValueId value) {
  const SummaryNodeId node = nodes_[value];
  if (!node) return bound_of({}, world_.program.types().object());
  return bound_of(analysis_.of_node(*live_, node),
                  world_.routines.summary(live_->routine).nodes[node].type);
}

const CurrentType& FlowTypes::of_field(const Field& field) {
  return bound_of(analysis_.of_field(field), world_.program.types().field(field.descriptor));
}

const CurrentType& FlowTypes::of_operand(const Method& method, std::size_t index) {
  return bound_of(analysis_.of_operand(method, index),
                  operand_types(world_.program.types(), method)[index]);
}

const CurrentType& FlowTypes::of_result(const Method& method) {
  return bound_of(analysis_.of_result(method),
                  world_.program.types().signature(method.descriptor).result);
}

const Method* FlowTypes::bound_target(Position position) {
  const auto found = targets_.find(position);
  return found != targets_.end() ? found->second : nullptr;
}

bool FlowTypes::is_primitive(const Method& method) {
  return has_intrinsic_result(world_.models.intrinsic_of(world_.program, method));
}

}  // namespace proxyc::devirt
