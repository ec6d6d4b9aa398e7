#include "core/hazards/hazards.h"

#include "core/hazards/contexts.h"
#include "core/hazards/races.h"
#include "core/hazards/resources.h"
#include "core/hazards/surroundings.h"
#include "core/hazards/unclaimed.h"

namespace proxyc {
namespace {

std::optional<Hazard> find(HazardKind kind, PendingCall& call, Contexts& contexts) {
  switch (kind) {
    case HazardKind::LeavesTransaction: {
      const std::optional<Hazard> left = find_left_transaction(call);
      return left ? left : find_outlived_transaction(call);
    }
    case HazardKind::OutlivesResource: return find_outlived_resource(call);
    case HazardKind::OutlivesLock: return find_outlived_lock(call);
    case HazardKind::LosesContext: return contexts.find_lost(call);
    case HazardKind::OutlivesHandler: return find_outlived_handler(call);
    case HazardKind::RacingWrite: return find_race(call);
    case HazardKind::MayGoUnclaimed: return find_unclaimed(call);
  }
  return std::nullopt;
}

/// The less specific kind that the same cause can show as.
HazardKind also_seen_as(HazardKind kind) {
  if (kind == HazardKind::LeavesTransaction) return HazardKind::LosesContext;
  return kind <= HazardKind::OutlivesLock ? HazardKind::RacingWrite : kind;
}

std::optional<Hazard> find_first(PendingCall& call, Contexts& contexts,
                                 const HazardFilter& is_wanted) {
  std::set<HazardKind> hidden;
  for (unsigned index = 0; index < kHazardKinds; ++index) {
    const auto kind = static_cast<HazardKind>(index);
    const std::optional<Hazard> hazard =
        hidden.contains(kind) ? std::nullopt : find(kind, call, contexts);
    if (!hazard) continue;
    if (is_wanted(call.body.method->id, call.introduction, kind)) return hazard;
    hidden.insert(also_seen_as(kind));
  }
  return std::nullopt;
}

}  // namespace

std::vector<HazardousCall> find_hazards(const Analysis& analysis, EffectAnalysis& effects,
                                        const Capabilities& capabilities,
                                        const HazardFilter& is_wanted) {
  if (!analysis.sections) return {};
  const ProxyFlows flows(analysis);
  Contexts contexts(analysis, effects);
  std::vector<HazardousCall> found;
  for (const Body& body : analysis.bodies) {
    const MethodId method = body.method->id;
    for (const Introduction& introduction : analysis.introductions[method].all) {
      if (introduction.timing != Timing::Deferred || introduction.rule->is_step ||
          !capabilities.kinds_that_fail_late.contains(introduction.rule->kind))
        continue;
      PendingCall call{analysis,
                       effects,
                       body,
                       introduction,
                       effects.in(method).at(introduction.first),
                       ProxyReach(analysis, flows, introduction)};
      find_activations(call);
      if (const std::optional<Hazard> hazard = find_first(call, contexts, is_wanted))
        found.push_back({method, &introduction, *hazard});
    }
  }
  return found;
}

}  // namespace proxyc
