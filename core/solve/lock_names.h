// Tells locks apart, as far as final fields and static types can.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include "core/solve/inputs.h"

namespace proxyc {

struct LockName {
  enum class Kind : std::uint8_t {
    Object,    ///< Its monitor, or whatever locks outside code keeps in it.
    Explicit,  ///< One that is acquired and released by calls.
    Class,     ///< The monitor of the class `type`.
  };

  Kind kind = Kind::Object;
  Type type;
  /// A final field that was given a new object, of exactly `type`. Null for any object of the type.
  const Field* field = nullptr;

  bool operator==(const LockName&) const = default;
  friend std::size_t hash_value(const LockName& name) { return hash_value(name.type); }
};

class LockNames {
 public:
  explicit LockNames(const SolveInputs& inputs);

  LockName of(const Body& body, ValueId value, LockName::Kind kind) const;

  /// The lock of a synchronized method.
  static LockName of(const Method& method);

  bool may_be_same(const LockName& left, const LockName& right) const;

 private:
  void find_fresh_fields(const Body& body);
  bool may_share_instance(Type left, Type right) const;

  const SolveInputs& inputs_;
  IdVector<FieldId, Type> fresh_;  // Top if it is never set, and Unknown if it is not fresh.
};

}  // namespace proxyc
