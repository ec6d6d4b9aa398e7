// Lets prefetched calls start early, and gathers calls into batches. docs/prefetch.md and
// docs/batches.md have the rules. The classes are edited before the analysis.
#pragma once

#include "passes/proxies/streams/look_ahead.h"
#include "passes/proxies/warnings.h"

namespace proxyc {
class BatchRules;
}

namespace proxyc::proxies {

struct AheadPlan {
  ClassOverrides classes;
  std::vector<LookAheadPlan::Refusal> refusals;  ///< Prefetches that gain nothing.
  std::vector<Diagnostic> errors;                ///< Of bulk methods that do not fit.
  MarkerCounts prefetches;
  std::size_t batched = 0;  ///< Markers of either kind.
};

/// Whether the checks of a plain qualifier are in the code, whose order a scout would not keep.
enum class Checks : std::uint8_t { Absent, Present };

AheadPlan plan_ahead(const IntroductionContext& context, const Bodies& bodies,
                     const Implementation& implementation, const BatchRules& batches,
                     Checks checks);

}  // namespace proxyc::proxies
