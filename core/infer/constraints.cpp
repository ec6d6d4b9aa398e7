#include "core/infer/constraints.h"

#include <algorithm>

#include "core/base/parallel.h"
#include "core/infer/generator.h"

namespace proxyc {
namespace {

std::uint32_t count(const auto& container) {
  return static_cast<std::uint32_t>(container.size());
}

/// Each method numbered its extra variables as if it were the only one.
void renumber_extras(MethodConstraints& method, std::uint32_t provisional_first) {
  if (method.extras.empty()) return;
  const auto renumber = [&](NodeId& node) {
    if (node && node.index() >= provisional_first) {
      node = NodeId(node.index() - provisional_first + method.first_extra);
    }
  };
  const auto renumber_flow = [&](Flow& flow) {
    renumber(flow.from);
    renumber(flow.to);
  };
  for (Flow& flow : method.flows) renumber_flow(flow);
  for (GatedFlow& gated : method.gated_flows) renumber_flow(gated.flow);
  for (Coercion& coercion : method.coercions) renumber(coercion.node);
  for (Alias& alias : method.all_aliases) renumber(alias.node);
}

void connect_groups(const Places& places, const Constraints& all, std::vector<Flow>& flows) {
  for (const HolderId group : places.holders.ids()) {
    for (const HolderId member : places.holders[group].members) {
      flows.push_back({all.stored(places, group), all.stored(places, member)});
      flows.push_back({all.elements(member), all.elements(group)});
    }
  }
}

}  // namespace

NodeMeaning Constraints::meaning(NodeId node) const {
  const std::uint32_t index = node.index();
  const auto method_by = [&](std::uint32_t MethodConstraints::* first) {
    const auto after = std::ranges::upper_bound(methods, index, {}, first);
    return MethodId(static_cast<std::size_t>(after - methods.begin() - 1));
  };
  if (index >= first_extra) {
    const MethodId id = method_by(&MethodConstraints::first_extra);
    return {.method = id, .extra = &methods[id].extras[index - methods[id].first_extra]};
  }
  if (index >= first_holder) return {.holder = HolderId((index - first_holder) / 2)};
  if (index >= first_field) return {.field = FieldId(index - first_field)};
  if (index >= first_result) return {.method = MethodId(index - first_result)};
  const MethodId id = method_by(&MethodConstraints::first_value);
  return {.method = id, .value = ValueId(index - methods[id].first_value)};
}

Constraints generate_constraints(const ConstraintContext& context) {
  Constraints all;
  all.methods.resize(context.bodies.size());
  for (const MethodId id : context.region)
    all.methods[id].values = count(context.bodies[id].values);
  for (const MethodId id : all.methods.ids()) {
    MethodConstraints& method = all.methods[id];
    if (method.values == 0) method.values = count(context.places.methods[id].parameter_may_widen);
    method.first_value = std::exchange(all.first_result, all.first_result + method.values);
  }
  all.first_field = all.first_result + count(all.methods);
  all.first_holder = all.first_field + count(context.places.fields);
  all.nodes = all.first_extra = all.first_holder + 2 * count(context.places.holders);

  parallel_for(context.region.size(), [&](std::size_t index) {
    const MethodId id = context.region[index];
    generate_for_method(context, all, context.bodies[id], all.methods[id]);
  });

  // These flows belong to no method, and any may list them.
  if (!all.methods.empty()) connect_groups(context.places, all, all.methods.front().flows);

  for (MethodConstraints& method : all.methods) {
    method.first_extra = std::exchange(all.nodes, all.nodes + count(method.extras));
    method.first_gate = std::exchange(all.gates, all.gates + method.gates);
  }
  parallel_for(context.region.size(), [&](std::size_t index) {
    renumber_extras(all.methods[context.region[index]], all.first_extra);
  });
  return all;
}

}  // namespace proxyc
