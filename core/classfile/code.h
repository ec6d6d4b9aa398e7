// A Code attribute (JVMS 4.7.3) as an editable list. Every position in it is an index into the
// list of instructions, so offsets matter only when it is read and assembled.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/classfile/class_file.h"
#include "core/classfile/opcodes.h"
#include "core/classfile/type.h"

namespace proxyc {

using Position = std::uint32_t;

/// The longer encodings that a compiler chose without need, kept so that code is written back as
/// it was read.
enum class Encoding : std::uint8_t { Shortest, Explicit, Wide };

/// `iload_0`, `ldc_w`, `goto_w` and their kin appear as `iload`, `ldc` and `goto`.
struct Instruction {
  Op op = Op::nop;
  Encoding encoding = Encoding::Shortest;
  std::uint16_t index = 0;  ///< A local or a constant.
  std::int32_t value = 0;   ///< An immediate, a count, a target, or an index into `switches`.

  Position target() const { return static_cast<Position>(value); }
};

struct Switch {
  std::vector<std::int32_t> keys;
  std::vector<Position> targets;  ///< One for each key, then the default.
};

struct Handler {
  Position start = 0;
  Position end = 0;
  Position target = 0;
  PoolIndex catch_type = 0;  ///< 0 catches everything.

  bool covers(Position position) const { return start <= position && position < end; }
};

/// A long or double takes two entries of `locals`, the second Top, and one entry of `stack`.
struct Frame {
  Position position = 0;
  std::vector<Type> locals;
  std::vector<Type> stack;

  bool operator==(const Frame&) const = default;
};

struct Code {
  unsigned max_stack = 0;
  unsigned max_locals = 0;
  std::vector<Instruction> instructions;
  std::vector<Switch> switches;
  std::vector<Handler> handlers;
  std::vector<Frame> frames;  ///< By position.
  /// As read: all but the StackMapTable, and the offset of each instruction and of the end.
  std::vector<Attribute> attributes;
  std::vector<std::uint32_t> offsets;

  Position size() const { return static_cast<Position>(instructions.size()); }

  template <typename Visit>
  void for_each_target(const Instruction& instruction, Visit visit) const {
    if (has_target(instruction.op)) visit(instruction.target());
    if (family(instruction.op) != Family::Switch) return;
    for (const Position target : switches[instruction.target()].targets) visit(target);
  }
};

/// The locals on entry to a method (JVMS 4.10.1.6).
std::vector<Type> entry_locals(Type owner, Access access, std::string_view name,
                               const Signature& signature);

/// Throws InputError. Frames are dropped from class files too old to have them.
Code read_code(const ClassFile& file, const Attribute& attribute, std::span<const Type> entry,
               const Types& types);

/// Maps every position that the code mentions, but does not move the instructions.
void renumber_positions(Code& code, const std::function<Position(Position)>& map);

/// The position of the instruction that starts at `offset`, or `size()` for the end of the code.
/// Throws InputError for any other offset.
Position position_at(const Code& code, std::int64_t offset);

}  // namespace proxyc
