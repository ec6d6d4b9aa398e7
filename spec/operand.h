// The names by which a spec refers to the operands of a call: `receiver`, `arg0`, `args`.
#pragma once

#include <cstdint>

#include "spec/json.h"
#include "spec/pattern.h"

namespace proxyc {

struct OperandName {
  enum class Kind : std::uint8_t { Receiver, Argument, AllArguments };

  Kind kind = Kind::Receiver;
  unsigned argument = 0;  ///< From 0, not counting the receiver.
};

/// Throws InputError, also if no method that `method` matches has such an operand.
OperandName parse_operand(const Json& name, const MethodPattern& method);

/// The same for a single argument whose type `method` spells as Object, the only type that a proxy
/// has. Gives its number.
unsigned parse_object_argument(const Json& name, const MethodPattern& method);

}  // namespace proxyc
