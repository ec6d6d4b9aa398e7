// Decides whether a stage may look ahead. That runs the source, the earlier stages and the stage's
// own function for later elements, before the later stages have seen the earlier ones.
#pragma once

#include "core/effects/effect_analysis.h"
#include "passes/proxies/streams/pipeline.h"

namespace proxyc::proxies {

struct Obstacle {
  enum class Kind : std::uint8_t {
    OutOfSight,
    MayStop,
    EarlierEffect,  ///< It could take place although an earlier element fails.
    LaterCheck,     ///< It could fail when later calls have started.
    Conflict,
    CallsConflict,
  };

  Kind kind;
  Site site;
};

/// `effects` must set the concurrent calls aside.
std::optional<Obstacle> find_obstacle(EffectAnalysis& effects, const MappingStage& stage,
                                      const StreamPipeline& pipeline);

}  // namespace proxyc::proxies
