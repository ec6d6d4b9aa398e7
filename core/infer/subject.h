// A place in a program that a rule can name.
#pragma once

#include <cstdint>

#include "core/calls/operand_index.h"
#include "core/infer/reason.h"
#include "core/program/class.h"

namespace proxyc {

struct Subject {
  enum class Kind : std::uint8_t {
    Result,             ///< Of a call of the member.
    Argument,           ///< An operand of such a call.
    Parameter,          ///< An operand, as the member's own code receives it.
    Returned,           ///< What that code returns.
    FieldRead,          ///< Of the member.
    FieldStore,         ///< The value that is stored in it.
    Allocation,         ///< A new object or array of the type.
    Typed,              ///< Any value that is known to be of the type.
    Operation,          ///< An operand of the operation.
    Null,               ///< The constant.
    UnassignedField,    ///< The default value of the member, which a constructor may leave.
    UnassignedElement,  ///< That of the elements of a new array.
    Outside,            ///< A value that comes from outside the input.
  };

  Kind kind = Kind::Result;
  MemberRef ref;
  const Member* member = nullptr;  ///< Null if `ref` cannot be resolved.
  bool has_receiver = false;
  OperandIndex operand = 0;
  Type type;
  Reason operation = Reason::Required;

  static Subject of(Kind kind, const Method& method, OperandIndex operand = 0) {
    return {kind, method.ref(), &method, method.has_receiver(), operand};
  }
  static Subject of(Kind kind, Type type) { return {.kind = kind, .type = type}; }
  static Subject of(Reason operation) { return {.kind = Kind::Operation, .operation = operation}; }

  /// Of a call: the same call's operand.
  Subject argument(OperandIndex index) const {
    return {Kind::Argument, ref, member, has_receiver, index};
  }
};

inline constexpr auto kSubjectKinds = static_cast<std::size_t>(Subject::Kind::Outside) + 1;

}  // namespace proxyc
