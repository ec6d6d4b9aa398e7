// Turns an instruction list back into a Code attribute.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/classfile/code.h"

namespace proxyc {

/// The limit is one of the method, and not of its class.
class MethodTooLarge : public LimitExceeded {
 public:
  using LimitExceeded::LimitExceeded;
};

struct Layout {
  std::vector<std::uint32_t> offsets;  ///< Of each instruction, and of the end.
  /// Conditional branches that cannot reach their targets. They have no long form, so the code
  /// must be edited before it can be assembled.
  std::vector<Position> out_of_reach;
};

/// Assigns offsets, and widens each `goto` and `jsr` that needs it. Throws MethodTooLarge.
Layout lay_out(Code& code);

/// The contents of the Code attribute, with `attributes` and a StackMapTable for the frames.
Bytes assemble(const Code& code, const Layout& layout, std::span<const Type> entry,
               std::span<const Attribute> attributes, PoolBuilder& pool);

}  // namespace proxyc
