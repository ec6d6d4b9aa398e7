#include "passes/proxies/streams/obstacles.h"

#include <algorithm>
#include "core/effects/interference.h"

namespace proxyc::proxies {

std::optional<Obstacle> find_obstacle(EffectAnalysis& effects, const MappingStage& stage,
                                      const StreamPipeline& pipeline) {
  using Kind = Obstacle::Kind;
  if (pipeline.stop) return Obstacle{Kind::MayStop, *pipeline.stop};
  if (pipeline.gap) return Obstacle{Kind::OutOfSight, *pipeline.gap};
  const auto at = [&](Site site) -> const Effects& {
    return effects.in(site.method).at(site.position);
  };
  Interference interference(effects);

  const auto has_effect = [](const PlacedTouch& each) {
    return each.changes() && !each.touch.is_deferred;
  };
  // A collector's other functions are given to the same call.
  std::vector<Site> earlier = pipeline.earlier;
  if (stage.is_collector()) earlier.push_back(stage.call);
  std::vector<PlacedTouch> ahead;
  for (const Site site : earlier) {
    const std::vector<PlacedTouch> touches = interference.touches_at(site.method, site.position);
    const bool may_merge_and_throw = site == stage.call && !at(site).thrown.empty();
    if (runs_unknown_code(at(site)) || may_merge_and_throw ||
        std::ranges::any_of(touches, has_effect))
      return Obstacle{Kind::EarlierEffect, site};
    ahead.insert(ahead.end(), touches.begin(), touches.end());
  }

  // The function's own changes are steps on the stage's list, or come after that is completed.
  std::vector<PlacedTouch> own = interference.touches_at(stage.call.method, stage.call.position);
  if (interference.may_conflict(own, ahead)) return Obstacle{Kind::CallsConflict, stage.call};
  std::erase_if(own, has_effect);
  if (interference.may_conflict(own, own)) return Obstacle{Kind::CallsConflict, stage.call};
  ahead.insert(ahead.end(), own.begin(), own.end());

  for (const Site site : pipeline.later) {
    if (runs_unknown_code(at(site)) || !at(site).thrown.empty())
      return Obstacle{Kind::LaterCheck, site};
    if (interference.may_conflict(ahead, interference.touches_at(site.method, site.position)))
      return Obstacle{Kind::Conflict, site};
  }
  return std::nullopt;
}

}  // namespace proxyc::proxies
