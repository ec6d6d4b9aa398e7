// What a conditional branch says about the qualifier of a value.
#pragma once

#include <optional>

#include "passes/qualifiers/cells.h"

namespace proxyc::qualifiers {

/// On one side of a branch, a test has found the value free of the qualifier.
struct Validation {
  ValueId value;
  bool passes_if_taken = false;
};

/// The rule by which the call at `call` validates that operand, or null.
const QualifierRule* validation_of(const Cells& cells, Position call, OperandIndex operand);

/// Of the instruction at `cells.position`, which may be of any kind.
std::optional<Validation> validation_by_branch(const Cells& cells);

}  // namespace proxyc::qualifiers
