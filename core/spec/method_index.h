// Finds the patterns that match a call among many, by way of its name.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <functional>
#include <vector>
#include "core/spec/pattern.h"

namespace proxyc {

class MethodIndex {
 public:
  /// The pattern must stay where it is. `number` is what `for_each_match` gives for it.
  void add(const MethodPattern& pattern, std::size_t number);

  /// In no particular order. `resolved` is null if the method cannot be found.
  void for_each_match(const Program& program, const MemberRef& callee, const Method* resolved,
                      const std::function<void(std::size_t)>& visit) const;

 private:
  /// With what rejects most calls without a look at the pattern.
  struct Entry {
    const MethodPattern* pattern;
    std::size_t number;
    std::size_t owner_size;  ///< Of the one class that the pattern names; else 0.
    bool needs_annotation;

    bool may_match(const MemberRef& callee, const Method* resolved) const;
  };

  boost::unordered_flat_map<std::string_view, std::vector<Entry>> by_name_;
  std::vector<Entry> for_any_name_;
};

}  // namespace proxyc
