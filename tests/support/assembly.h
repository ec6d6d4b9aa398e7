// A textual form of bytecode, for methods that no compiler would emit.
//
// Statements end at a comma or a line break, and may start with `label:`.
//
//   iload 0    iinc 1 -5    bipush 7    ifeq done    new pkg/A    multianewarray [[I 2
//   ldc 7    ldc "text    ldc #3    ldc2_w 7         `#3` is an index into the pool
//   getfield pkg/A name I    invokestatic pkg/A name ()V    invokedynamic name ()V
//   tableswitch 1 one 2 two other                    the default comes last
//   frame I top Lpkg/A; | null this? new@label       the locals, then the stack
//   catch from to handler pkg/Failure                without a class, it catches everything
//   limits 2 3                                       of the stack and the locals; otherwise 8
#pragma once

#include <string_view>

#include "core/classfile/code.h"

namespace proxyc {

Code parse_assembly(std::string_view text, PoolBuilder& pool, const Types& types);

}  // namespace proxyc
