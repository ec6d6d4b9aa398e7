// What could go wrong if the calls of a suggestion overlapped, whichever marker made them.
#pragma once

#include "core/effects/interference.h"
#include "core/hazards/contexts.h"
#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

class Risks {
 public:
  explicit Risks(const Inputs& inputs);

  /// At most one of each kind.
  std::vector<Risk> of(const Suggestion& suggestion);

 private:
  PendingCall as_pending(const Introduction& marker, const Body& body, const Effects& own) const;
  std::optional<Hazard> find_transaction(Site call, const Effects& own) const;
  std::optional<Hazard> find_lost_context(Site call, const Effects& own);
  std::optional<Hazard> find_race(const Suggestion& suggestion, Position call);
  std::vector<PlacedTouch> shared_touches(const Suggestion& suggestion, Position position);

  const Inputs& inputs_;
  const ProxyFlows flows_;
  Contexts contexts_;
  Interference interference_;
};

/// The rule of a marker that no source has yet.
const IntroductionRule& trial_rule();

}  // namespace proxyc::suggest
