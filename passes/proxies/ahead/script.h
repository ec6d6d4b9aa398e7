// Writes the script that a scout follows. docs/internals.md has the format.
#pragma once

#include "passes/proxies/ahead/operation_table.h"
#include "passes/proxies/ahead/route.h"

namespace proxyc::proxies {

/// Its first slots are for the inputs of the route's first leg, in their order. `call` is the
/// operation that starts the marked call, or makes the bulk call that `bulk` describes.
std::string write_script(const AheadContext& context, const ScoutRoute& route,
                         OperationTable& operations, int call, std::string_view bulk);

}  // namespace proxyc::proxies
