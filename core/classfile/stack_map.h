// The StackMapTable attribute (JVMS 4.7.4), to and from whole frames.
#pragma once

#include <span>
#include <vector>

#include "core/classfile/code.h"

namespace proxyc {

/// The most locals that a method's frames may list in all. The largest real methods reach a few
/// hundred thousand; a crafted table could ask for billions.
inline constexpr std::size_t kMaxFrameSlots = std::size_t{1} << 24;

std::vector<Frame> read_stack_map(ByteView table, const Code& code, std::span<const Type> entry,
                                  const ConstantPool& pool, const Types& types);

/// Uses the shortest form of each frame. `offsets` gives the offset of each position.
Bytes write_stack_map(std::span<const Frame> frames, std::span<const Type> entry,
                      std::span<const std::uint32_t> offsets, PoolBuilder& pool);

}  // namespace proxyc
