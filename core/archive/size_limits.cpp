#include "core/archive/size_limits.h"

#include <fmt/core.h>

#include "core/archive/ascii.h"
#include "core/archive/failure.h"

namespace proxyc {

void check_entry_size(const Archive& archive, std::string_view name, std::uint64_t size) {
  const bool parsed = name.ends_with(".class") || ends_with_ignoring_case(name, "/MANIFEST.MF");
  const std::uint64_t limit = parsed ? kMaxClassSize : kMaxResourceSize;
  if (size <= limit) return;
  fail_entry(archive, name,
             fmt::format("its {} bytes are over the limit of {} MiB", size, limit / kMebibyte));
}

void SizeBudget::spend(std::string_view name, std::uint64_t size) {
  check_entry_size(archive_, name, size);
  if (size > left_) {
    fail_entry(archive_, name,
               fmt::format("with this entry the {} are over the limit of {} MiB in all", what_,
                           kMaxTotalSize / kMebibyte));
  }
  left_ -= size;
}

}  // namespace proxyc
