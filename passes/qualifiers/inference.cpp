#include "passes/qualifiers/inference.h"

#include <algorithm>

#include "passes/qualifiers/generator.h"

namespace proxyc::qualifiers {
namespace {

using FactSet = IdVector<FactId, std::uint8_t>;

/// The facts that give a cell's own value the qualifier, by cell and then in the order found.
class QualifiedCells {
 public:
  explicit QualifiedCells(const Reach& reach) : facts_(reach.facts) {
    for (const FactId id : facts_.ids()) {
      if (facts_[id].channel == Channel::Self) ids_.push_back(id);
    }
    std::ranges::stable_sort(ids_, {}, [&](FactId id) { return facts_[id].cell; });
  }

  std::span<const FactId> at(CellId cell) const {
    return std::ranges::equal_range(ids_, cell, {}, [&](FactId id) { return facts_[id].cell; });
  }

 private:
  const IdVector<FactId, Fact>& facts_;
  std::vector<FactId> ids_;
};

enum class SharedReturns : bool { Skipped, Taken };

/// Adds the facts that lead to any in the set. `steps` are in the order of their ends.
FactSet leading_to(FactSet set, std::span<const FactStep> steps, SharedReturns returns) {
  std::vector<FactId> work;
  for (const FactId id : set.ids()) {
    if (set[id] != 0) work.push_back(id);
  }
  while (!work.empty()) {
    const FactId id = work.back();
    work.pop_back();
    for (const FactStep& step : std::ranges::equal_range(steps, id, {}, &FactStep::to)) {
      if (step.is_shared_return && returns == SharedReturns::Skipped) continue;
      if (std::exchange(set[step.from], 1) == 0) work.push_back(step.from);
    }
  }
  return set;
}

std::vector<Observer> transfers_into(const FactSet& needed, const Inference& inference,
                                     const Bodies& bodies) {
  std::vector<Observer> transfers;
  for (const FactStep& step : inference.reach.steps) {
    if (!step.flow || needed[step.to] == 0) continue;
    const CellFlow& flow = inference.flows.flows[step.flow.index()];
    if (flow.move != Move::Derive && flow.move != Move::Absorb) continue;
    // Arithmetic gives a primitive, which cannot be marked.
    if (const Family kind = family(bodies[flow.site.method].at(flow.site.position).op);
        kind != Family::Invoke && kind != Family::Field) {
      continue;
    }
    transfers.push_back({flow.from, flow.site.method,
                         Probe{.kind = Probe::Kind::Transfer,
                               .moment = Probe::Moment::After,
                               .position = flow.site.position,
                               .subject = flow.target,
                               .source = flow.source,
                               .qualifier = inference.qualifier.name,
                               .looks_inside = inference.treatment.looks_inside}});
  }
  return transfers;
}

}  // namespace

Inference::Inference(const Request& request, Flows generated, const Bodies& bodies)
    : qualifier(request.policy->qualifier()),
      treatment(request.treatment),
      flows(std::move(generated)),
      reach(solve_reach(flows, qualifier)) {
  const QualifiedCells qualified(reach);
  FactSet at_labels(reach.facts.size());
  for (const PlainCoercion& coercion : flows.coercions) {
    for (const FactId fact : qualified.at(coercion.cell)) {
      if (coercion.spares_passed && reach.facts[fact].context) continue;
      at_labels[fact] = 1;
      if (labels.empty() || labels.back().coercion != &coercion)
        labels.push_back({&coercion, fact});
    }
  }

  std::ranges::stable_sort(reach.steps, {}, &FactStep::to);
  const FactSet on_paths = leading_to(at_labels, reach.steps, SharedReturns::Skipped);
  // The facts of the introductions come first, in their order.
  FactId next(0);
  for (const PlainIntroduction& introduction : flows.introductions) {
    bool reaches = false;
    for (; next.index() < reach.facts.size() && reach.facts[next].cell == introduction.cell &&
           !reach.facts[next].before;
         next = FactId(next.index() + 1)) {
      reaches |= on_paths[next] != 0;
    }
    reaches_label.push_back(reaches);
  }

  if (labels.empty() || !treatment.checks) return;
  relays = transfers_into(leading_to(at_labels, reach.steps, SharedReturns::Taken), *this, bodies);
  for (const Observer& observer : flows.observers) {
    if (!qualified.at(observer.cell).empty()) relays.push_back(observer);
  }
}

const PlainIntroduction& Inference::source_of(FactId fact) const {
  while (reach.facts[fact].before) fact = reach.facts[fact].before;
  return *std::ranges::lower_bound(flows.introductions, reach.facts[fact].cell, {},
                                   &PlainIntroduction::cell);
}

std::vector<Inference> infer(const Program& program, const Bodies& bodies, const Links& links,
                             const Policy& policy, const Capabilities& capabilities,
                             const AnalysisOptions& options, std::span<const Request> requests) {
  if (requests.empty()) return {};
  const Introductions introductions =
      find_introductions({program, links, policy, capabilities, options.sealed}, bodies);
  const Probes no_probes(bodies.size());
  const SolveInputs inputs{program, bodies,       links,          introductions,  no_probes,
                           policy,  capabilities, options.sealed, options.entries};
  const SetTypes types = solve_set_types(inputs, find_exposure(inputs));

  std::vector<Inference> inferences;
  for (Request request : requests) {
    request.treatment.flow_sensitive &= options.flow_sensitive;
    inferences.emplace_back(
        request, generate_flows(inputs, types, *request.policy, request.treatment), bodies);
  }
  return inferences;
}

}  // namespace proxyc::qualifiers
