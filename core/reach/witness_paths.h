// Follows labels back to their introductions. Where each method of a long chain has a label, the
// paths together are quadratic in its length, so past a budget only their ends are given.
#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "core/base/id.h"

namespace proxyc {

/// Stands between the first step of an abridged path and the rest.
inline constexpr const char* kStepsLeftOut =
    "steps are left out here; `proxyc explain` on the last line alone gives them all";

template <typename Key>
class WitnessPaths {
 public:
  struct Path {
    std::vector<Key> steps;  ///< The introduction comes first.
    bool is_abridged = false;
  };

  /// `before` gives none for an introduction.
  WitnessPaths(std::size_t count, std::function<Key(Key)> before)
      : before_(std::move(before)), sources_(count) {}

  Key source(Key end) {
    Key known = end;
    while (!sources_[known] && before_(known)) known = before_(known);
    if (!sources_[known]) sources_[known] = known;
    for (Key step = end; step != known; step = before_(step)) sources_[step] = sources_[known];
    return sources_[known];
  }

  Path to(Key end) {
    Path path;
    for (; end && (given_ < kBudget || path.steps.size() < kLastSteps); end = before_(end)) {
      path.steps.push_back(end);
    }
    path.is_abridged = end && before_(end);
    if (end) path.steps.push_back(source(end));
    given_ += path.steps.size();
    std::ranges::reverse(path.steps);
    return path;
  }

 private:
  static constexpr std::size_t kBudget = 1'000'000;
  static constexpr std::size_t kLastSteps = 8;

  std::function<Key(Key)> before_;
  IdVector<Key, Key> sources_;
  std::size_t given_ = 0;
};

}  // namespace proxyc
