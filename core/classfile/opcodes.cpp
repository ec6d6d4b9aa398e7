#include "core/classfile/opcodes.h"

namespace proxyc {
namespace {

/// Typed opcodes come in the order int, long, float, double, reference.
int variant_for(Type type) {
  switch (type.kind()) {
    case Type::Kind::Int: return 0;
    case Type::Kind::Long: return 1;
    case Type::Kind::Float: return 2;
    case Type::Kind::Double: return 3;
    default: return 4;
  }
}

}  // namespace

std::string_view mnemonic(Op op) {
  std::string_view name = info(op).identifier;
  if (name.ends_with('_')) name.remove_suffix(1);
  return name;
}

Op load_op(Type type) {
  return Op::iload + variant_for(type);
}
Op store_op(Type type) {
  return Op::istore + variant_for(type);
}
Op return_op(Type type) {
  return type == kTop ? Op::return_ : Op::ireturn + variant_for(type);
}

Op negated(Op branch) {
  const Op first = branch >= Op::ifnull ? Op::ifnull : Op::ifeq;
  return first + ((branch - first) ^ 1);
}

ShuffleShape shuffle_shape(Op shuffle) {
  if (shuffle == Op::swap) return {1, 1};
  if (shuffle <= Op::pop2) return {shuffle == Op::pop ? 1U : 2U, 0};
  const auto variant = static_cast<unsigned>(shuffle - Op::dup);
  return {variant / 3 + 1, variant % 3};
}

Op reshaped(Op shuffle, ShuffleShape shape) {
  if (shuffle == Op::swap) return shuffle;
  if (shuffle <= Op::pop2) return shape.top == 1 ? Op::pop : Op::pop2;
  return Op::dup + static_cast<int>((shape.top - 1) * 3 + shape.under);
}

}  // namespace proxyc
