// Runs a parsed command line, and prints its results.
#pragma once

#include "cli/arguments.h"

namespace proxyc {

/// Ends the process on success, because freeing a large program would only waste the user's time.
/// Throws what the pipeline throws.
[[noreturn]] void run_and_exit(const Invocation& invocation);

}  // namespace proxyc
