// Recognises the casts and boxing that compilers put around a generic call.
#pragma once

#include <cstdint>

#include "core/classfile/constant_pool.h"
#include "core/ir/body.h"

namespace proxyc {

enum class Adaptation : std::uint8_t { None, Cast, Box, Unbox, Widen, Narrow };

/// What the instruction does, if all that it does is to adapt the top of the stack to a type.
Adaptation adaptation_at(const Body& body, Position position);

/// The `valueOf` that boxes an Int, Long, Float or Double.
MemberRef boxing_method(Type primitive);

/// The class that boxes the primitive of a descriptor letter.
std::string_view box_class(char letter);

}  // namespace proxyc
