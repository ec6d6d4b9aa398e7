// Edits a class for its prefetched and batched calls.
#pragma once

#include "passes/proxies/ahead/bulk_methods.h"
#include "passes/proxies/ahead/route.h"

namespace proxyc::proxies {

/// A marker that is prefetch, or that suspends a call with a bulk form.
struct AheadMarker {
  const Body* body;
  const Introduction* introduction;
  std::optional<BulkMethod> bulk;
  std::vector<ScoutRoute> routes;  ///< A prefetch that has none runs where it stands.

  bool is_prefetch() const { return introduction->rule->start == IntroductionRule::Start::Ahead; }
};

/// The markers are all of one class. Throws LimitExceeded.
Bytes edit_ahead_markers(const AheadContext& context, std::span<const AheadMarker> markers);

}  // namespace proxyc::proxies
