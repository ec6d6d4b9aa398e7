// What the models say of the calls of one method, apart from its flows.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>
#include "core/calls/operand_index.h"

namespace proxyc {

/// What library code does with an object that it receives, from the most harmful to the least.
enum class Use : std::uint8_t {
  Keeps,    ///< Anything, at any time.
  Works,    ///< Works on its contents during the call, and may keep it or call back.
  Reads,    ///< Reads or reorders its contents during the call, and nothing else.
  Ignores,  ///< Looks at no field or element of it, and does not keep it.
};

/// What library code does with the lock that is its receiver, or that its receiver has.
enum class Locking : std::uint8_t {
  None,
  Acquires,
  Releases,
  View,           ///< The result is another face of the same lock.
  Waits,          ///< For another thread, which may need any lock.
  Inside,         ///< The object holds its own lock while it calls back. Or such an object is made.
  PerhapsInside,  ///< Some objects of the receiver's type do.
};

/// The part that a method plays in reflection. Each analysis follows those that it can.
enum class Reflection : std::uint8_t {
  None,
  // These are given a class, and most of them a name.
  FindMethod,
  FindField,
  FindMethodHandle,
  FindFieldHandle,
  ListMembers,
  FindConstructor,
  FindClass,
  FindProviders,
  InitializeClass,
  GetClass,
  GetInterfaces,
  Instantiate,  ///< The receiver is a class.
  Construct,    ///< The receiver is a constructor.
  Allocate,     ///< No constructor runs.
  NewArray,
  Invoke,
  InvokeHandle,
  AccessField,
  AccessByHandle,
  AccessByUpdater,
  AccessMemory,  ///< A field or an element, by its offset or its index.
};

/// The contents of one object go to another. A result is a new object of the same class.
struct Copy {
  OperandIndex from;
  OperandIndex to;  ///< May be kResultIndex.
};

/// What an analysis should work out at each call, even if it could read the method's body.
struct Intrinsic {
  std::optional<OperandIndex> returns;  ///< The result is this operand.
  std::optional<Copy> copies;
  Reflection reflection = Reflection::None;

  bool looks_up_members() const {
    return reflection >= Reflection::FindMethod && reflection <= Reflection::ListMembers;
  }
};

struct CallModel : Intrinsic {
  struct Operand {
    std::optional<Use> use;
    bool only_rejects_null = false;
  };

  bool calls_back_in_place = false;  ///< The lambdas that it is given run only during the call.
  bool inspects_callers = false;     ///< It tells its caller who has called that.
  Locking locking = Locking::None;
  std::vector<Operand> operands;  ///< Those left out have the defaults.

  Use use(OperandIndex index) const {
    return index < operands.size() ? operands[index].use.value_or(Use::Keeps) : Use::Keeps;
  }

  /// Whether all that the method does with the operand is to throw if it is null.
  bool only_rejects_null(OperandIndex index) const {
    return index < operands.size() && operands[index].only_rejects_null;
  }
};

}  // namespace proxyc
