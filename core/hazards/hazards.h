// Finds where running a call later may change what the program does: by the effects of the call,
// and of the code that runs before its claim. docs/hazards.md has the rules.
//
// These are warnings, so each rule asks for evidence. Where the analysis cannot tell, it is silent.
#pragma once

#include <functional>
#include <optional>
#include <vector>
#include "core/effects/effect_analysis.h"
#include "core/solve/analysis.h"
#include "core/solve/objects.h"

namespace proxyc {

/// From the most specific to the least.
enum class HazardKind : std::uint8_t {
  LeavesTransaction,
  OutlivesResource,
  OutlivesLock,
  LosesContext,
  OutlivesHandler,
  RacingWrite,
  MayGoUnclaimed,
};

inline constexpr unsigned kHazardKinds = static_cast<unsigned>(HazardKind::MayGoUnclaimed) + 1;

struct Hazard {
  HazardKind kind;
  std::optional<Site> other;       ///< What the call comes into conflict with.
  const Member* member = nullptr;  ///< The field that is raced on, or the context.
  Type exception;                  ///< That the handler catches.
  bool call_writes = false;        ///< In a race.
  bool other_is_deferred = false;  ///< The same.
};

struct HazardousCall {
  MethodId method;
  const Introduction* introduction;
  Hazard hazard;
};

using HazardFilter = std::function<bool(MethodId, const Introduction&, HazardKind)>;

/// For each deferred call, the most specific hazard that is wanted. One that is not wanted still
/// hides those that have the same cause.
std::vector<HazardousCall> find_hazards(const Analysis& analysis, EffectAnalysis& effects,
                                        const Capabilities& capabilities,
                                        const HazardFilter& is_wanted);

}  // namespace proxyc
