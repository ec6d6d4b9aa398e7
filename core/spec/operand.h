// The names by which a spec refers to the operands of a call: `receiver`, `arg0`, `args`.
#pragma once

#include <cstdint>

#include <optional>
#include <vector>
#include "core/calls/operand_index.h"
#include "core/spec/json.h"
#include "core/spec/pattern.h"

namespace proxyc {

struct OperandName {
  enum class Kind : std::uint8_t { Receiver, Argument, AllArguments };

  Kind kind = Kind::Receiver;
  unsigned argument = 0;  ///< From 0, not counting the receiver.
};

/// Whether the name covers that operand of a call.
bool names_operand(OperandName name, bool has_receiver, OperandIndex operand);

/// The operands that the name covers, in a call of a method with that descriptor.
std::vector<OperandIndex> operands_named(OperandName name, bool has_receiver,
                                         std::string_view descriptor);

/// Whether a call that the pattern matches has a receiver. Nothing if the method cannot be found,
/// and neither its name nor the pattern tells.
std::optional<bool> has_receiver(const MethodPattern& pattern, const MemberRef& callee,
                                 const Method* resolved);

/// Throws InputError, also if no method that `method` matches has such an operand.
OperandName parse_operand(const Json& name, const MethodPattern& method);

/// The same for a single argument whose type `method` spells as Object, the only type that a proxy
/// has. Gives its number.
unsigned parse_object_argument(const Json& name, const MethodPattern& method);

}  // namespace proxyc
