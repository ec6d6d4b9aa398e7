// Whether a prefetched call may start above the code of a stretch.
#pragma once

#include "passes/proxies/ahead/goal.h"
#include "passes/proxies/ahead/stretch.h"

namespace proxyc::proxies {

/// Whether the call runs on another thread, or in a batch on the caller's.
enum class Runner : std::uint8_t { Worker, Caller };

struct Passage {
  std::optional<Hindrance> hindrance;

  /// Objects of one round of a loop, which that round changes after its call. The call may start
  /// early only if no earlier round has the same one.
  std::set<ValueId> changed_later;
};

/// The stretch ends at the goal's `end`.
Passage find_passage(AheadContext& context, const Goal& goal, const Stretch& stretch,
                     Runner runner);

}  // namespace proxyc::proxies
