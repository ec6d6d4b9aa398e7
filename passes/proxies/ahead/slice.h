// The instructions of a stretch that a scout needs in order to guess a call's operands.
#pragma once

#include <variant>
#include "passes/proxies/ahead/goal.h"
#include "passes/proxies/ahead/stretch.h"

namespace proxyc::proxies {

/// Its values are identities.
struct ScoutSlice {
  std::set<Position> runs;  ///< With the branches that can be decided ahead.
  std::set<ValueId> phis;
  std::map<ValueId, ValueId> inputs;  ///< Values from before the anchor, and their copies there.

  /// How many branches matter but cannot be decided. The scout goes the way that leads to the call.
  unsigned guessed_branches = 0;
};

/// The stretch ends at the goal's `at`. NothingBefore means that the anchor has no copy of an
/// input.
std::variant<ScoutSlice, Hindrance> find_slice(AheadContext& context, const Goal& goal,
                                               const Stretch& stretch);

/// What the edge gives to the slice's phis. An edge from `kFromAnchor` leads to the anchor.
std::vector<PhiInput> copies_on_edge(const Body& body, const ScoutSlice& slice, Position from,
                                     Position to);

inline constexpr Position kFromAnchor = ~Position{0};

}  // namespace proxyc::proxies
