// Blocking calls that follow one another, none of which needs an earlier one's result.
#pragma once

#include <set>
#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// `taken` are the calls that have a suggestion already.
std::vector<Suggestion> suggest_in_rows(const Inputs& inputs, const Body& body,
                                        const std::set<Site>& taken);

}  // namespace proxyc::suggest
