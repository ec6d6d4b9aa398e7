// Follows a future from its marker, to see whether any work can be done before it is waited for.
#pragma once

#include <set>
#include "core/effects/effect_analysis.h"
#include "core/solve/objects.h"
#include "passes/proxies/plan.h"
#include "passes/proxies/steps/future_uses.h"

namespace proxyc::proxies {

/// Where a future is waited for.
struct Wait {
  enum class Kind : std::uint8_t {
    Claim,          ///< `label` has it.
    InCallee,       ///< A quick method is given the future, and claims it.
    Completion,     ///< A step has taken it, and the steps are completed here.
    NoCallerTakes,  ///< It is returned, and no caller gets more than its result.
    BehindProxy,    ///< The call that would get it goes through a framework's proxy.
  };

  Kind kind;
  Site site;
  const Label* label = nullptr;
};

struct Gain {
  bool has_work = false;     ///< On some path, something slow or another marked call comes first.
  std::optional<Wait> wait;  ///< The nearest.
  std::set<const Introduction*> joiners;  ///< The markers that start while it is pending.
};

struct GainContext {
  const Analysis& analysis;
  const Plan& plan;
  const Implementation& implementation;
  EffectAnalysis& effects;
  const FutureUses futures{analysis, implementation};
};

/// Where it cannot tell, it finds work.
Gain find_gain(GainContext& context, const Body& body, const Introduction& marker);

}  // namespace proxyc::proxies
