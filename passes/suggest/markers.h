// Which marker would make some calls overlap.
#pragma once

#include <span>
#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// Whether all that the span does with the results can wait as steps, and nothing else in it would
/// complete those. Futures of the calls then overlap. docs/steps.md has the rule.
bool only_collects(BodyEffects& code, Span span, std::span<const Position> calls);

/// Whether a prefetch can compute the call's operands before the span runs, given `known`.
bool can_run_ahead(BodyEffects& code, Span span, Position call, std::span<const ValueId> known);

/// Whether the span prepares a request that updates, as an HTTP builder's `POST` does.
bool sends_update(BodyEffects& code, Span span);

}  // namespace proxyc::suggest
