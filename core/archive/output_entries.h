// The entries of an output: those of the input with the changes applied.
#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "core/archive/output.h"
#include "core/archive/platform.h"

namespace proxyc {

/// Refers into the input and the changes.
struct OutputEntry {
  std::string_view name;

  /// The input's entry, unless this one is added.
  std::optional<std::size_t> original;

  /// Null if the original's contents stay.
  const Bytes* contents = nullptr;
};

/// The input's entries in their order, then the added ones. Contradictory changes are
/// InternalErrors.
std::vector<OutputEntry> output_entries(const Archive& input, const Changes& changes);

FileMode mode_of(const Archive& input, const OutputEntry& entry);

/// Refuses entries that are too large to be read, before any of them is.
void check_output_size(const Archive& input, const std::vector<OutputEntry>& entries);

}  // namespace proxyc
