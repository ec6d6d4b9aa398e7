// How the operands of a call are numbered.
#pragma once

namespace proxyc {

/// As on the stack: the receiver, if there is one, is 0.
using OperandIndex = unsigned;

/// Stands for the result, where an operand could be named.
inline constexpr OperandIndex kResultIndex = 255;

}  // namespace proxyc
