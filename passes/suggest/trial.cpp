#include "passes/suggest/trial.h"

#include <algorithm>
#include <map>
#include "core/solve/failures.h"
#include "passes/suggest/risks.h"

namespace proxyc::suggest {
namespace {

void avoid(const Risk& risk, Suggestion& suggestion) {
  if (suggestion.can_run_ahead) {
    suggestion.marker = Marker::Prefetch;
  } else if (suggestion.risks.empty()) {
    suggestion.risks.push_back(risk);
  }
}

}  // namespace

void try_futures(const Inputs& inputs, const Capabilities& capabilities, AnalysisOptions options,
                 std::span<Suggestion> suggestions) {
  std::map<Site, Suggestion*> tried;
  for (Suggestion& suggestion : suggestions) {
    if (suggestion.marker != Marker::Invoke || !suggestion.risks.empty() ||
        suggestion.is_reference())
      continue;
    for (const Position call : suggestion.calls) {
      tried.emplace(Site{suggestion.method(), call}, &suggestion);
      options.steps.emplace(suggestion.method(), call);
    }
  }
  if (tried.empty()) return;

  // A step is the one proxy that needs no rule. Its flow is that of a future.
  const Analysis& plain = inputs.analysis;
  Analysis marked =
      analyze(plain.program, plain.bodies, plain.links, plain.policy, capabilities, options);
  for (MethodIntroductions& method : marked.introductions) {
    for (Introduction& introduction : method.all) {
      if (introduction.rule->is_step) introduction.rule = &trial_rule();
    }
  }
  const auto is_tried = [](MethodId, const Introduction& introduction, HazardKind) {
    return introduction.rule == &trial_rule();
  };
  for (const HazardousCall& call : find_hazards(marked, inputs.effects, capabilities, is_tried))
    avoid({Risk::Kind::Hazard, call.hazard}, *tried.at({call.method, call.introduction->first}));

  const std::vector<StrayException> strays = find_stray_exceptions(marked, capabilities);
  if (strays.empty()) return;
  const ProxyFlows flows(marked);
  for (const auto& [site, suggestion] : tried) {
    const auto source = flows.sources.find(marked.introductions[site.method].at(site.position));
    for (const StrayException& stray : strays) {
      if (source == flows.sources.end() || std::ranges::count(stray.path, source->second) == 0)
        continue;
      const Site claim{stray.claim.method, stray.claim.coercion->position};
      avoid({Risk::Kind::StrayException, {.other = claim}}, *suggestion);
    }
  }
}

}  // namespace proxyc::suggest
