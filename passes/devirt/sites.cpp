#include "passes/devirt/sites.h"

#include <algorithm>

namespace proxyc::devirt {
namespace {

/// The target that makes a call polymorphic, or null. One that is unknown does so alone.
const FoundTarget* second_target(const VirtualCalls& dispatch) {
  if (!dispatch.targets.empty() && !dispatch.targets.front().routine)
    return &dispatch.targets.front();
  return dispatch.targets.size() > 1 ? &dispatch.targets[1] : nullptr;
}

void classify(const StagedAnalysis& analysis, const VirtualCalls& local, VirtualSite& site) {
  const std::vector<FoundTarget>& targets = site.dispatch->targets;
  const Stage known = analysis.last_known_stage();
  const FoundTarget* second = second_target(*site.dispatch);
  site.targets = static_cast<std::uint32_t>(
      std::ranges::upper_bound(targets, known, {}, &FoundTarget::stage) - targets.begin());
  if (second != nullptr && second->stage <= site.live->stage) return;

  if (site.targets > 0 && targets.front().routine)
    site.target = &analysis.chosen().world().routines.method(targets.front().routine);
  if (second_target(local) == nullptr) {
    site.verdict = Verdict::Valid;
    site.targets = std::min(site.targets, 1U);
    return;
  }
  site.invalidation = second;
  site.verdict =
      second != nullptr && second->stage <= known ? Verdict::KnownPlugin : Verdict::UnknownCode;
}

void add_sites(const StagedAnalysis& analysis, const FlowAnalysis::Live& live,
               std::vector<VirtualSite>& sites) {
  const Routines& routines = analysis.chosen().world().routines;
  const std::vector<CallSummary>& calls = routines.summary(live.routine).calls;
  const Method& host = routines.method(live.routine);
  const bool is_in_application = analysis.is_in_application(*host.owner);
  const FlowAnalysis::Live& local = *analysis.local().find_live(live.routine);
  for (std::size_t i = 0; i < calls.size(); ++i) {
    if (!calls[i].is_site) continue;
    VirtualSite site{&live, &host, &calls[i], analysis.chosen().dispatch(live, i)};
    site.is_in_application = is_in_application;
    if (site.dispatch != nullptr) {
      classify(analysis, *analysis.local().dispatch(local, i), site);
    } else if (calls[i].method != nullptr) {
      site.target = calls[i].method;
      site.targets = 1;
      site.verdict = Verdict::Valid;
    }
    sites.push_back(site);
  }
}

}  // namespace

std::vector<VirtualSite> classify_sites(const StagedAnalysis& analysis) {
  const Routines& routines = analysis.chosen().world().routines;
  std::vector<const FlowAnalysis::Live*> methods;
  for (const FlowAnalysis::Live& live : analysis.chosen().live()) {
    if (live.stage <= analysis.last_known_stage()) methods.push_back(&live);
  }
  const auto libraries =
      std::ranges::stable_partition(methods, [&](const FlowAnalysis::Live* live) {
        return analysis.is_in_application(*routines.method(live->routine).owner);
      });
  std::ranges::sort(methods.begin(), libraries.begin(), {}, [&](const FlowAnalysis::Live* live) {
    const Method& method = routines.method(live->routine);
    return std::pair(method.owner->name, &method - method.owner->methods.data());
  });
  std::vector<VirtualSite> sites;
  for (const FlowAnalysis::Live* live : methods) add_sites(analysis, *live, sites);
  return sites;
}

Table tabulate(std::span<const VirtualSite> sites) {
  Table table;
  for (const VirtualSite& site : sites) {
    Tally& row = site.is_in_application ? table.application : table.library;
    ++row.counts[static_cast<std::size_t>(site.verdict)];
  }
  return table;
}

}  // namespace proxyc::devirt
