// The other names that an object has within one method, whatever the order of its instructions.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <vector>
#include "core/effects/effects.h"

namespace proxyc {

class Aliases {
 public:
  static constexpr std::size_t kMaxNames = 24;

  enum class Depth : std::uint8_t { Object, Reachable };
  enum class Through : std::uint8_t {
    Stores,  ///< Only from a place to what was put there.
    All,     ///< Also from a value to those that it may be, such as the inputs of a phi.
  };

  void add(const Keep& keep) { keeps_[keep.place.value].push_back(keep); }
  void add_source(ValueId value, const ObjectPath& source);

  /// The path itself comes first. If there are more than kMaxNames, an unknown object ends the
  /// list.
  std::vector<ObjectPath> names_of(const ObjectPath& path, Depth depth, Through through) const;

  /// Whether the value is only ever an object that the method has made.
  bool is_new(ValueId value) const { return !sources_.contains(value); }

 private:
  boost::unordered_flat_map<ValueId, std::vector<Keep>> keeps_;  // By the root of the place.
  boost::unordered_flat_map<ValueId, std::vector<ObjectPath>> sources_;
};

}  // namespace proxyc
