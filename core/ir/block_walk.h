// Walks a body in the order of its code, for passes that carry something along with each local.
#pragma once

#include "core/ir/body.h"

namespace proxyc {

/// Before a block that has a frame, calls `fall_into` with its position if the block before it
/// falls through, and then `enter` with its phis.
template <typename FallInto, typename Enter, typename Visit>
void walk_blocks(const Body& body, FallInto fall_into, Enter enter, Visit visit) {
  bool falls_in = true;
  for (const Block& block : body.blocks) {
    if (block.entry == Entry::Unreachable) continue;
    if (block.entry == Entry::Frame) {
      if (falls_in) fall_into(block.first);
      enter(block.phis);
    }
    visit(block);
    falls_in = falls_through(body.at(block.end - 1).op);
  }
}

/// Visits the instructions that can come next, without the handlers.
template <typename Visit>
void for_each_successor(const Body& body, Position position, Visit visit) {
  const Instruction& instruction = body.at(position);
  if (falls_through(instruction.op) && position + 1 < body.code.size()) visit(position + 1);
  body.code.for_each_target(instruction, visit);
}

}  // namespace proxyc
