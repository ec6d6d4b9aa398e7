// What a method or an instruction may read, write, lock, throw and block on.
#pragma once

#include <span>
#include <vector>
#include "core/effects/object_path.h"
#include "core/models/effect_model.h"

namespace proxyc {

/// One thing that is done to one object.
struct Touch {
  enum class Mode : std::uint8_t {
    Read,
    Write,
    Use,   ///< Code that cannot be read is given the object.
    Call,  ///< The object is a function, whose code only the caller may know.
    Close,
    EndTransaction,
    GetContext,
    SetContext,
    CarryContext,
  };

  Mode mode;
  ObjectPath object;
  /// The field, or null for the elements and for state that is out of sight. A context is known by
  /// this alone: the field that has its thread-local, or a method that hides one.
  const Member* member = nullptr;
  /// It extends to all that the object refers to. For a context: it is deep inside a library.
  bool is_deep = false;
  bool is_synchronized = false;  ///< It is under a lock, volatile or atomic.
  bool is_deferred = false;      ///< It is by a call that was set aside.

  bool operator==(const Touch&) const = default;
  bool is_of_context() const { return mode >= Mode::GetContext; }
};

/// From here on, `place` may be one more name for the object `value`.
struct Keep {
  ObjectPath place;
  ObjectPath value;

  bool operator==(const Keep&) const = default;
};

/// Each list is in the order in which it was found, and has no repeats. One that grows too long
/// makes the whole opaque.
struct Effects {
  std::vector<Touch> touches;
  std::vector<Keep> keeps;
  std::vector<ObjectPath> results;  ///< What the method may return.
  std::vector<Type> thrown;         ///< By `throw`, or as a throws clause says.
  Traits traits;
  bool may_throw_anything = false;

  void add(Touch touch);
  void add(const Keep& keep);
  void add_result(const ObjectPath& result);
  void add_thrown(Type exception);
  void make_opaque();

  /// Adds all of the other's, as for a further target of one call.
  void merge(const Effects& other);

  bool has(Trait trait) const { return traits.has(trait); }
  bool has(Touch::Mode mode) const;
  bool may_fail() const { return may_throw_anything || !thrown.empty() || has(Touch::Mode::Call); }
};

/// What a callee's parameters and result are to its caller.
struct Arguments {
  std::vector<ObjectPath> operands;
  ObjectPath result;

  ObjectPath bind(const ObjectPath& in_callee) const;
  Touch bind(Touch in_callee) const;
};

}  // namespace proxyc
