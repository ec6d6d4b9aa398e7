// Tries `Async.invoke` where it is to be suggested. A future may stay pending long after its loop,
// so only the inference can tell which hazards a rewrite would warn of.
#pragma once

#include <span>
#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// Where there is a hazard, the marker becomes a prefetch, whose call ends where it stands. If the
/// call cannot run ahead, the suggestion gets the hazard as a risk.
void try_futures(const Inputs& inputs, const Capabilities& capabilities, AnalysisOptions options,
                 std::span<Suggestion> suggestions);

}  // namespace proxyc::suggest
