// The JVM's instruction set, as a table.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/classfile/type.h"

namespace proxyc {

enum class Op : std::uint8_t {
#define PROXYC_OPCODE(identifier, format, family, pops, push) identifier,
#include "core/classfile/opcodes.inc"
#undef PROXYC_OPCODE
};

/// How the operands follow the opcode in the code array.
enum class Format : std::uint8_t {
  None,
  Byte,
  Short,
  Local,
  Implied,  ///< The local is part of the opcode.
  Increment,
  PoolByte,
  Pool,
  PoolAndCount,
  Dimensions,
  Branch,
  FarBranch,
  Switch,
  Prefix,
};

/// Opcodes that a pass treats alike.
enum class Family : std::uint8_t {
  Plain,  ///< The table tells all that the instruction does to the stack.
  Convert,
  Constant,
  Load,
  Store,
  Increment,
  Shuffle,
  ArrayLoad,
  ArrayStore,
  Field,
  Invoke,
  New,
  NewArray,
  Cast,
  // The rest end a block, and those from Jump on never fall through.
  Branch,
  Jump,
  Switch,
  Subroutine,
  Ret,
  Return,
  Throw,
};

struct OpInfo {
  std::string_view identifier;
  Format format;
  Family family;
  std::string_view pops;
  char push;
};

inline constexpr std::array kOpcodes = {
#define PROXYC_OPCODE(identifier, format, family, pops, push) \
  OpInfo{#identifier, Format::format, Family::family, pops, push},
#include "core/classfile/opcodes.inc"
#undef PROXYC_OPCODE
};

constexpr const OpInfo& info(Op op) {
  return kOpcodes[static_cast<std::size_t>(op)];
}
constexpr Family family(Op op) {
  return info(op).family;
}
constexpr bool ends_block(Op op) {
  return family(op) >= Family::Branch;
}
constexpr bool falls_through(Op op) {
  return family(op) <= Family::Branch;
}
constexpr bool has_target(Op op) {
  return info(op).format == Format::Branch;
}
constexpr Op operator+(Op op, int distance) {
  return static_cast<Op>(static_cast<int>(op) + distance);
}
constexpr int operator-(Op left, Op right) {
  return static_cast<int>(left) - static_cast<int>(right);
}

std::string_view mnemonic(Op op);

Op load_op(Type type);
Op store_op(Type type);
/// `kTop` gives the void return.
Op return_op(Type type);

/// The branch that is taken exactly when `branch` is not.
Op negated(Op branch);

/// What a pop, dup or swap does, in stack words: `top` words are dropped, or copied or moved to
/// beneath the next `under` words.
struct ShuffleShape {
  unsigned top;
  unsigned under;
};

ShuffleShape shuffle_shape(Op shuffle);

/// The instruction that does what `shuffle` does, to values of other sizes.
Op reshaped(Op shuffle, ShuffleShape shape);

}  // namespace proxyc
