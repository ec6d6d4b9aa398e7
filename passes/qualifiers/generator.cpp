#include "passes/qualifiers/generator.h"

#include "core/base/parallel.h"
#include "passes/qualifiers/defaults.h"
#include "passes/qualifiers/statements.h"

namespace proxyc::qualifiers {
namespace {

/// Moves a method's constraints to the program's, and its own cells after all those so far.
void append(Flows& method, std::uint32_t first_own_cell, Flows& all) {
  const std::uint32_t shift = all.is_immutable.ids().last - first_own_cell;
  const auto renumber = [&](CellId& cell) {
    if (cell.index() >= first_own_cell) cell = CellId(cell.index() + shift);
  };
  const auto move_each = [&](auto& from, auto& to) {
    for (auto& each : from) {
      renumber(each.cell);
      to.push_back(std::move(each));
    }
  };
  for (CellFlow flow : method.flows) {
    renumber(flow.from);
    renumber(flow.to);
    all.flows.push_back(flow);
  }
  move_each(method.introductions, all.introductions);
  move_each(method.coercions, all.coercions);
  move_each(method.observers, all.observers);
  all.is_immutable.insert(all.is_immutable.end(), method.is_immutable.begin(),
                          method.is_immutable.end());
  method = {};
}

void introduce_defaults(const SolveInputs& inputs, const QualifierPolicy& policy, Flows& all) {
  for (const Field* field : inputs.program.fields()) {
    if (inputs.program.types().field(field->descriptor).is_primitive()) continue;
    const Subject subject{Subject::Kind::UnassignedField, field->ref(), field};
    const QualifierRule* rule = policy.rule_for(Role::Introduce, inputs.program, subject, nullptr);
    if (rule == nullptr || !may_stay_unassigned(inputs, *field)) continue;
    const CellId source = all.is_immutable.add(1);
    all.flows.push_back({.from = source, .to = CallTargets::cell_of(*field)});
    all.introductions.push_back({{source, {}, rule, subject}});
  }
}

}  // namespace

Flows generate_flows(const SolveInputs& inputs, const SetTypes& types,
                     const QualifierPolicy& policy, Treatment treatment) {
  Flows all;
  const CallTargets targets(inputs, types, all);
  const FlowContext context{inputs, types, targets, policy, treatment, all.is_immutable.ids().last};
  IdVector<MethodId, Flows> methods(inputs.bodies.size());
  parallel_for(methods.size(), [&](std::size_t index) {
    const Body& body = inputs.bodies[MethodId(index)];
    within_method(inputs.program, *body.method,
                  [&] { generate_for_method(context, body, methods[MethodId(index)]); });
  });
  for (Flows& method : methods) append(method, context.first_own_cell, all);
  targets.connect_dispatches(all);
  introduce_defaults(inputs, policy, all);
  return all;
}

}  // namespace proxyc::qualifiers
