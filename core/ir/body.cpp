#include "core/ir/body.h"

#include <algorithm>

#include "core/classfile/offset_tables.h"

namespace proxyc {

const Block& Body::block_at(Position position) const {
  return *std::ranges::upper_bound(blocks, position, {}, &Block::end);
}

ValueId Body::identity(ValueId value) const {
  value = origin(value);
  // In dead code a cast may be its own operand, so the walk is bounded.
  for (int casts = 0; casts < 8 && is_result_of(value, Op::checkcast); ++casts) {
    value = origin(operands(values[value].position).front());
  }
  return value;
}

Frame frame_of(const Body& body, const Block& block) {
  Frame frame{.position = block.first};
  for (const ValueId phi : block.phis) {
    const Value& value = body.values[phi];
    if (value.home == Home::Stack) {
      frame.stack.push_back(value.type);
    } else {
      frame.locals.resize(value.slot + value.type.words());
      frame.locals[value.slot] = value.type;
    }
  }
  return frame;
}

unsigned line_at(const Body& body, Position position) {
  return line_at(body.pool(), body.code, position);
}

}  // namespace proxyc
