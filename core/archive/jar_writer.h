// Has libzip build a jar in memory. The bytes depend on neither the clock, the time zone nor the
// thread count.
#pragma once

#include <vector>

#include "core/archive/jar.h"
#include "core/archive/output_entries.h"

namespace proxyc {

/// Copies unchanged entries as they are, and keeps all that is known about the changed ones.
/// At least one entry must be changed, added or left out.
Bytes rewrite_jar(const Jar& input, const std::vector<OutputEntry>& entries);

/// Packs the files of a folder as the jar tool would: the manifest first, and an entry per folder.
Bytes pack_jar(const Archive& input, std::vector<OutputEntry> entries);

}  // namespace proxyc
