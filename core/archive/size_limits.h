// How much an archive may inflate to. Stated sizes are checked before anything is allocated, and an
// entry that inflates past its stated size is corrupt, so a small file cannot exhaust memory.
#pragma once

#include <cstdint>
#include <string_view>

#include "core/archive/archive.h"

namespace proxyc {

constexpr std::uint64_t kMebibyte = std::uint64_t{1} << 20;

/// One class file or manifest.
constexpr std::uint64_t kMaxClassSize = 64 * kMebibyte;

/// Any other entry that is read. One that is only copied from jar to jar has no limit.
constexpr std::uint64_t kMaxResourceSize = 1024 * kMebibyte;

/// Each of: the classes of a jar, the jars nested in it, and what is unpacked or packed at once.
constexpr std::uint64_t kMaxTotalSize = 2048 * kMebibyte;

void check_entry_size(const Archive& archive, std::string_view name, std::uint64_t size);

/// A running total of some entries of an archive, which refuses to pass kMaxTotalSize.
class SizeBudget {
 public:
  /// `what` names the entries in the message, in the plural.
  SizeBudget(const Archive& archive, std::string_view what) : archive_(archive), what_(what) {}

  void spend(std::string_view name, std::uint64_t size);

 private:
  const Archive& archive_;
  std::string_view what_;
  std::uint64_t left_ = kMaxTotalSize;
};

}  // namespace proxyc
