// Chooses where the scouts of a prefetched call start. docs/prefetch.md has the rule.
#pragma once

#include "passes/proxies/ahead/conflicts.h"
#include "passes/proxies/ahead/slice.h"

namespace proxyc::proxies {

/// One method's part in a scout.
struct Leg {
  Goal goal;
  Stretch to_call;
  Stretch to_end;  ///< The scout lives as long as control is in this.
  ScoutSlice slice;
  std::set<ValueId> changed_later;
};

/// From the method that starts the scout to the one with the marker. All but the first leg are
/// anchored on entry.
using ScoutRoute = std::vector<Leg>;

struct ScoutChoice {
  std::vector<ScoutRoute> routes;      ///< Those that gain something.
  std::optional<Hindrance> hindrance;  ///< What keeps the call from starting sooner than that.
  bool spans_loop = false;
  std::optional<ScoutRoute> in_place;  ///< One that gains nothing by itself.
};

ScoutChoice choose_routes(AheadContext& context, const Goal& call, Runner runner);

/// How a guessed operand is compared with the real one. The runtime knows these by their numbers.
enum class Comparison : std::uint8_t {
  Plain,
  ByElements,  ///< An array of varargs, which nothing else has.
  None,        ///< A lambda that captures nothing.
  OfRound,     ///< Plain, and one of the leg's `changed_later`.
};

/// Never gives OfRound.
Comparison comparison_of(const AheadContext& context, const Body& body, ValueId operand);

/// Where the constructor's object has been initialised, or 0 in another method.
std::optional<Position> first_anchor(const Body& body);

}  // namespace proxyc::proxies
