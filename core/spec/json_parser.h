// Parses JSON as people write it: with comments and trailing commas.
#pragma once

#include "core/spec/json.h"

namespace proxyc {

/// The result points into `source`. Throws InputError, also for a key that occurs twice.
Json parse_json(const SourceText& source);

}  // namespace proxyc
