#include "core/solve/analysis.h"

#include <algorithm>

#include "core/solve/lock_claims.h"
#include "core/solve/region.h"

namespace proxyc {
namespace {

std::size_t count_reachable(const Program& program, const SetTypes& types) {
  std::vector<MethodId> roots;
  for (const Method* method : program.methods()) {
    if (method->code != nullptr && types.is_called_from_outside[method->id])
      roots.push_back(method->id);
  }
  const auto reached = reachable_from(roots, types.calls, program.methods().size());
  return static_cast<std::size_t>(std::count(reached.begin(), reached.end(), true));
}

/// Adds what the solution shows to be unsafe to what the next must respect. Returns whether any of
/// that is new.
bool restrict_places(const Analysis& analysis, LockAnalysis& locks, PlaceInputs& known) {
  bool is_new = false;
  for (const MethodId id :
       find_forwarded_recursion(analysis, known.types, known.calls, known.cycles))
    is_new |= known.forwarded_recursion.insert(id).second;
  if (is_new) return true;
  for (const auto& [method, claim] : locks.find_claims(analysis))
    is_new |= known.lock_claims[method].insert(claim).second;
  return is_new;
}

}  // namespace

bool Analysis::holds_proxies(MethodId method, Slice holders) const {
  return std::ranges::any_of(places.methods[method].holders(holders),
                             [this](HolderId holder) { return holds_proxies(holder); });
}

bool Analysis::needs_twin(MethodId method) const {
  for (const ValueId parameter : bodies[method].parameters) {
    if (is_proxy(method, parameter)) return true;
  }
  return solution.is_proxy(constraints.result(method)) ||
         holds_proxies(method, places.methods[method].result_holders);
}

bool Analysis::has_proxies(const Class& type) const {
  const auto in_field = [&](const Field& field) {
    return solution.is_proxy(constraints.field(field.id));
  };
  const auto in_method = [&](const Method& method) {
    return solution.has_proxy(constraints.methods[method.id]);
  };
  return std::ranges::any_of(type.fields, in_field) || std::ranges::any_of(type.methods, in_method);
}

Analysis analyze(const Program& program, const Bodies& bodies, const Links& links,
                 const Policy& policy, const Capabilities& capabilities,
                 const AnalysisOptions& options, Probes probes) {
  Analysis analysis{program, bodies, links, policy, !options.entries.empty()};
  options.on_stage("finding introductions");
  analysis.introductions = find_introductions(
      {program, links, policy, capabilities, options.sealed, options.steps}, bodies);
  analysis.probes = std::move(probes);
  analysis.probes.resize(bodies.size());
  const SolveInputs inputs{program,         bodies, links,        analysis.introductions,
                           analysis.probes, policy, capabilities, options.sealed,
                           options.entries};
  options.on_stage("solving set types");
  const Exposure exposure = find_exposure(inputs);
  const SetTypes set_types = solve_set_types(inputs, exposure);
  analysis.reachable_methods = count_reachable(program, set_types);

  options.on_stage("choosing places");
  analysis.calls = std::make_unique<CallSites>(inputs);
  PlaceInputs known(inputs, exposure, set_types, *analysis.calls);
  LockAnalysis locks(inputs, known.calls, known.cycles);
  Region region(known);
  do {
    options.on_stage("choosing places");
    analysis.places = choose_places(known, region.methods());
    options.on_stage("solving qualifiers");
    analysis.constraints = generate_constraints(
        {program, bodies, links, analysis.introductions, analysis.probes, analysis.places, policy,
         capabilities, options.flow_sensitive, region.methods()});
    analysis.solution = solve_qualifiers(program, analysis.constraints);
  } while (region.grow(analysis.constraints, analysis.solution) ||
           restrict_places(analysis, locks, known));
  analysis.sections = std::move(locks).take_sections();
  return analysis;
}

}  // namespace proxyc
