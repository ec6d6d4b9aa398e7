// Lets conditional branches reach targets that an edit has pushed more than 32 KB away.
#pragma once

#include <span>

#include "core/classfile/assembler.h"

namespace proxyc {

struct FinalLayout {
  Layout layout;
  Position shift = 0;  ///< How many instructions were put in front of the code.
};

/// Lays the code out, sending each such branch through a `goto_w` at the start or the end of the
/// method. A method has at most 64 KB, so one of the two is always in reach, and the `goto_w` can
/// borrow its target's frame. Throws MethodTooLarge.
FinalLayout lay_out_with_far_branches(Code& code, std::span<const Type> entry);

}  // namespace proxyc
