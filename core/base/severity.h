// How much a message matters.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace proxyc {

enum class Severity : std::uint8_t { Note, Warning, Error };

/// What a user has set a rule to. None turns it off.
using Level = std::optional<Severity>;

inline constexpr auto kLevelNames =
    std::to_array<std::string_view>({"note", "warning", "error", "off"});

/// The level with that index in kLevelNames.
inline Level level_at(std::size_t index) {
  return index + 1 < kLevelNames.size() ? Level(static_cast<Severity>(index)) : Level();
}

}  // namespace proxyc
