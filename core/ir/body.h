// A method's code in typed SSA form.
//
// The IR stays one to one with the bytecode, so that a rewrite can edit the original instructions.
// Each value lives in exactly one local or stack slot: loads, stores and dups define copies, and a
// block that has a frame defines a phi for each usable slot. A value's `origin` sees through the
// copies and the trivial phis, which gives the usual minimal SSA to passes that want it.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/base/id.h"
#include "core/classfile/code.h"
#include "core/program/class.h"

namespace proxyc {

using ValueId = Id<struct ValueTag>;

enum class Home : std::uint8_t { Local, Stack };

struct Value {
  Type type;
  ValueId source;  ///< What it is a direct copy of, if anything.
  ValueId origin;
  std::uint16_t position = 0;  ///< Of its instruction, or of the start of its block.
  std::uint16_t slot = 0;      ///< On the stack, this counts values and not words.
  Home home = Home::Stack;
  bool is_phi = false;  ///< Parameters and caught exceptions count as phis.
  bool is_caught = false;
};

enum class Entry : std::uint8_t {
  FallThrough,  ///< Only from the block before, whose values carry on.
  Frame,
  Unreachable,  ///< Dead code in a class without frames. It has no values.
};

struct Block {
  Position first = 0;
  Position end = 0;
  Entry entry = Entry::FallThrough;
  IdRange<ValueId> phis;  ///< The locals by slot, then the stack from the bottom.
  Slice handlers;         ///< Those that cover the block, which is never covered in part.
};

/// Control may carry `value` into `phi`, from the instruction at `from`.
struct PhiInput {
  ValueId phi;
  ValueId value;
  Position from;
};

struct Body {
  const Method* method = nullptr;
  Code code;                  ///< Without its frames, which are the phis now.
  bool needs_frames = false;  ///< False where the JVM infers the types.
  bool has_subroutines = false;

  IdVector<ValueId, Value> values;
  IdRange<ValueId> parameters;  ///< The receiver comes first.
  std::vector<Block> blocks;
  std::vector<PhiInput> phi_inputs;

  struct Step {
    std::uint32_t first_operand;
    IdRange<ValueId> results;
  };
  std::vector<Step> steps;  ///< For each instruction, and one more.
  std::vector<ValueId> all_operands;
  std::vector<std::uint16_t> all_handlers;

  const ConstantPool& pool() const { return method->owner->file.pool; }
  const Instruction& at(Position position) const { return code.instructions[position]; }
  Type type(ValueId value) const { return values[value].type; }
  ValueId origin(ValueId value) const { return values[value].origin; }

  /// In the order in which they were pushed. A load, `iinc` or `ret` has its local.
  std::span<const ValueId> operands(Position position) const {
    const std::uint32_t first = steps[position].first_operand;
    return std::span(all_operands).subspan(first, steps[position + 1].first_operand - first);
  }

  /// A constructor call has one for each slot that held the uninitialized object.
  IdRange<ValueId> results(Position position) const { return steps[position].results; }

  /// The last result, or none. After a constructor call it is the one highest on the stack.
  ValueId result(Position position) const {
    const IdRange<ValueId> all = results(position);
    return all.empty() ? ValueId() : all[all.size() - 1];
  }

  /// The field, method or call site that an instruction names.
  MemberRef member(Position position) const { return pool().member(at(position).index); }

  const Block& block_at(Position position) const;

  /// Whether a value is defined by an instruction with that opcode.
  bool is_result_of(ValueId value, Op op) const {
    return !values[value].is_phi && at(values[value].position).op == op;
  }

  /// Which parameter a value is, if it is sure to be one, perhaps after casts.
  std::optional<unsigned> parameter_index(ValueId value) const {
    const unsigned index = identity(value).index();
    return index < parameters.last ? std::optional(index) : std::nullopt;
  }

  /// The origin of a value, seen through casts as well.
  ValueId identity(ValueId value) const;
};

/// The frame at the start of a block whose entry is Frame.
Frame frame_of(const Body& body, const Block& block);

/// The source line, or 0.
unsigned line_at(const Body& body, Position position);

}  // namespace proxyc
