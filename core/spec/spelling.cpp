#include "core/spec/spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

namespace proxyc {
namespace {

int folded(char letter) {
  return std::tolower(static_cast<unsigned char>(letter));
}

/// Levenshtein's distance, ignoring case.
std::size_t distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 0; i < to.size(); ++i) {
      const std::size_t replaced = diagonal + (folded(letter) == folded(to[i]) ? 0 : 1);
      diagonal = std::exchange(row[i + 1], std::min({replaced, row[i] + 1, row[i + 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string spelling_hint(std::string_view wrong, std::span<const std::string_view> valid) {
  const auto away = [&](std::string_view word) { return distance(wrong, word); };
  const auto nearest = std::ranges::min_element(valid, {}, away);
  if (nearest != valid.end() && away(*nearest) <= std::max(wrong.size(), nearest->size()) / 2) {
    return fmt::format("did you mean \"{}\"?", *nearest);
  }
  return fmt::format("expected {}\"{}\"", valid.size() > 1 ? "one of " : "",
                     fmt::join(valid, "\", \""));
}

}  // namespace proxyc
