// A quick hash for names and descriptors. Its values differ between platforms, so nothing that is
// written may depend on them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace proxyc {

inline std::size_t hash_text(std::string_view text) {
  constexpr std::uint64_t kOdd = 0x9E3779B97F4A7C15;
  std::uint64_t hash = text.size();
  const auto mix = [&](std::size_t at) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + at, sizeof word);
    hash = (hash ^ word) * kOdd;
    hash ^= hash >> 32;
  };
  if (text.size() < 8) {
    for (const char c : text) hash = hash << 8 | static_cast<unsigned char>(c);
  } else {
    for (std::size_t at = 0; at + 8 < text.size(); at += 8) mix(at);
    mix(text.size() - 8);
  }
  hash *= kOdd;
  return static_cast<std::size_t>(hash ^ hash >> 32);
}

struct TextHash {
  using is_transparent = void;
  std::size_t operator()(std::string_view text) const { return hash_text(text); }
};

}  // namespace proxyc
