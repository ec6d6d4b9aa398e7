// Small questions about single instructions.
#pragma once

#include "core/points_to/code_base.h"
#include "core/program/resolution.h"

namespace proxyc::check {

/// Whether the instruction names a method that it calls, as invokedynamic does not.
bool is_call(Op op);

/// Whether an operand of the instruction is that value, perhaps after casts.
bool has_operand(const Body& body, Position position, ValueId value);

/// The method that an invokedynamic makes a lambda of, or null.
const Method* lambda_target(points_to::CodeBase& code, const Body& body, Position position);

}  // namespace proxyc::check
