#include "core/calls/constant_names.h"

namespace proxyc {
namespace {

std::optional<PoolIndex> constant(const Body& body, ValueId value, Tag tag) {
  const ValueId origin = body.identity(value);
  if (!body.is_result_of(origin, Op::ldc)) return std::nullopt;
  const PoolIndex index = body.at(body.values[origin].position).index;
  return body.pool().tag(index) == tag ? std::optional(index) : std::nullopt;
}

}  // namespace

std::optional<std::string_view> string_literal(const Body& body, ValueId value) {
  const std::optional<PoolIndex> index = constant(body, value, Tag::String);
  return index ? std::optional(body.pool().string(*index)) : std::nullopt;
}

std::optional<Type> class_literal(const Program& program, const Body& body, ValueId value) {
  const std::optional<PoolIndex> index = constant(body, value, Tag::Class);
  if (!index) return std::nullopt;
  return program.types().reference(body.pool().class_name(*index));
}

std::optional<std::string_view> name_among_operands(const Body& body, Position call) {
  for (const ValueId operand : body.operands(call)) {
    if (const auto text = string_literal(body, operand)) return text;
  }
  return std::nullopt;
}

}  // namespace proxyc
