// Recognises the methods that are inlined: those that cannot throw, so that no stack trace changes.
#pragma once

#include <optional>

#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc::devirt {

struct Trivial {
  enum class Kind : std::uint8_t { Empty, Constant, Operand, Getter, Setter };

  Kind kind = Kind::Empty;
  Instruction constant;
  std::size_t operand = 0;  ///< That is returned or stored; 0 is the receiver.
  const Field* field = nullptr;
};

/// The body is of an instance method.
std::optional<Trivial> as_trivial(const Program& program, const Body& body);

}  // namespace proxyc::devirt
