// The abstract objects of a flow analysis: one for each class or array type that is instantiated.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <deque>
#include <vector>

#include "core/program/program.h"
#include "core/sets/object_set.h"

namespace proxyc::devirt {

/// A type that some object may have, or that objects are tested against.
using TypeId = Id<struct TypeTag>;

class Universe {
 public:
  struct Object {
    Type type;
    const Class* dispatch = nullptr;  ///< Where its methods are. Null if the class is missing.
    std::vector<TypeId> supertypes;   ///< Its own type first.
  };

  /// Stands for classes that nobody has seen. It passes every cast.
  static constexpr ObjectId kUnknown{0};

  explicit Universe(const Program& program);

  ObjectId object(Type type);
  ObjectId object(const Class& type);
  const Object& operator[](ObjectId id) const { return objects_[id]; }

  TypeId type_id(Type type);
  Type type(TypeId id) const { return types_[id.index()].type; }

  /// The objects so far that pass a cast to the type. The reference stays valid as it grows.
  const ObjectSet& subtypes(TypeId id) const { return types_[id.index()].subtypes; }

 private:
  struct TypeEntry {
    Type type;
    ObjectSet subtypes;
  };

  ObjectId add(Type type, const Class* dispatch, const std::vector<Type>& supertypes);
  std::vector<Type> supertypes_of(const Class& type) const;
  std::vector<Type> supertypes_of_array(Type array) const;

  const Program& program_;
  IdVector<ObjectId, Object> objects_;
  std::deque<TypeEntry> types_;
  boost::unordered_flat_map<Type, ObjectId> object_ids_;
  boost::unordered_flat_map<Type, TypeId> type_ids_;
};

}  // namespace proxyc::devirt
