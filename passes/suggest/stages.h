// The loops that are written as `forEach`, or as a stage of a stream.
#pragma once

#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// The functions that `host` writes in place for such a call. A stream counts only if it is
/// sequential, ends in `host`, and cannot stop early.
std::vector<Loop> find_function_loops(const Inputs& inputs, const Body& host);

}  // namespace proxyc::suggest
