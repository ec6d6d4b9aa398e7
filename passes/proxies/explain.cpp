#include "passes/proxies/explain.h"

#include <fmt/core.h>
#include "passes/proxies/claim_paths.h"

namespace proxyc::proxies {
namespace {

std::string remedy_for(Reason reason) {
  const bool is_advice = is_early(reason) && !is_conditional(reason);
  return fmt::format("{}{}", is_advice ? "to let it wait: " : "", info(reason).remedy);
}

}  // namespace

std::vector<Explanation> explain(const Analysis& analysis, const Selection& selection) {
  std::vector<Explanation> explanations;
  ClaimPaths paths(analysis);
  for (const Label& label : analysis.solution.labels) {
    const NodeMeaning source = analysis.constraints.meaning(paths.source(label));
    const Body& origin = analysis.bodies[source.method];
    Location location = locate(analysis, label);
    if (selection.includes(analysis.bodies[label.method], location) ||
        selection.includes(origin, locate(origin, source.extra->position))) {
      const Reason reason = label.coercion->reason;
      explanations.push_back({std::move(location),
                              "claimed because " + why_claimed(analysis, label), info(reason).id,
                              paths.describe(label), remedy_for(reason)});
    }
  }
  return explanations;
}

std::vector<std::string> remarks_at(const Analysis& analysis, const Body& body, Position position) {
  const MethodId method = body.method->id;
  std::vector<std::string> out;
  for (const Introduction& introduction : analysis.introductions[method].all) {
    if (introduction.first != position) continue;
    out.push_back(fmt::format("introduce {} ({})", introduction.rule->kind, introduction.rule->id));
  }
  for (const Label& label : analysis.solution.labels_at(method, position)) {
    out.push_back(fmt::format("claim: {}", why_claimed(analysis, label)));
  }
  return out;
}

}  // namespace proxyc::proxies
