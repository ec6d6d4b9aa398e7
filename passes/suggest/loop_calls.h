// Blocking calls that a loop makes once for each element, none of which needs another's result.
#pragma once

#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// In the loop statements of `body`, and in the functions that it gives to streams and `forEach`.
std::vector<Suggestion> suggest_in_loops(const Inputs& inputs, const Body& body);

}  // namespace proxyc::suggest
