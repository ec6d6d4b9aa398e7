// Keeps set types small where many holders meet. Once a variable has a few, those that come later
// join a group of that variable's own, and only the group enters it. So no set grows with the
// program. Nor is precision lost: each member does reach every place that its group reaches.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include "core/solve/set_types.h"

namespace proxyc {

/// Substitutes groups in the solver of `types` for as long as it lives.
class Groups {
 public:
  explicit Groups(SetTypes& types);
  Groups(const Groups&) = delete;
  Groups& operator=(const Groups&) = delete;
  ~Groups();

  /// Adds the constraints between groups and the members that have joined since the last call.
  /// Returns whether there were any.
  bool connect_new_members();

  /// Must be told of each object that reaches SetTypes::kSeen.
  void see_members(ObjectId id);

 private:
  /// The holders of one type and model that come late to a variable.
  struct Latecomers {
    unsigned admitted = 0;
    ObjectId group;
  };

  /// A variable, whether the variables of its groups are meant instead, a type and a model.
  using Key = std::tuple<SetId, bool, Type, const ContainerModel*>;

  ObjectId substitute(SetId variable, ObjectId holder);
  ObjectId add_group(SetId origin, ObjectId like);

  SetTypes& types_;
  IdVector<SetId, std::uint8_t> admitted_;
  boost::unordered_flat_map<Key, Latecomers> latecomers_;
  boost::unordered_flat_map<SetId, SetId> origins_;  // Of the variables of groups.
  boost::unordered_flat_set<std::pair<ObjectId, ObjectId>> memberships_;
  std::vector<std::pair<ObjectId, ObjectId>> unconnected_;
};

}  // namespace proxyc
