#include "passes/proxies/steps/handlers.h"

#include <algorithm>
#include "core/ir/block_walk.h"

namespace proxyc::proxies {
namespace {

std::span<const std::uint16_t> handlers_at(const Body& body, Position position) {
  return body.block_at(position).handlers.of(body.all_handlers);
}

}  // namespace

bool have_same_handlers(const Body& body, Position first, Position second) {
  return body.code.handlers.empty() ||
         std::ranges::equal(handlers_at(body, first), handlers_at(body, second));
}

bool handlers_agree(const Body& body, Position position) {
  std::vector<Type> locals;
  for (const std::uint16_t handler : handlers_at(body, position)) {
    const Frame frame = frame_of(body, body.block_at(body.code.handlers[handler].target));
    locals.resize(std::max(locals.size(), frame.locals.size()));
    for (std::size_t slot = 0; slot < frame.locals.size(); ++slot) {
      if (frame.locals[slot] == kTop) continue;
      if (frame.locals[slot].is_uninitialized() ||
          (locals[slot] != kTop && locals[slot] != frame.locals[slot]))
        return false;
      locals[slot] = frame.locals[slot];
    }
  }
  return true;
}

bool is_live_in_handler(const Body& body, Position position, unsigned slot) {
  std::vector<bool> is_seen(body.code.size());
  std::vector<Position> work;
  const auto reach = [&](Position next) {
    if (!is_seen[next]) work.push_back(next);
    is_seen[next] = true;
  };
  const auto reach_handlers = [&](Position from) {
    for (const std::uint16_t handler : handlers_at(body, from))
      reach(body.code.handlers[handler].target);
  };
  for (reach_handlers(position); !work.empty();) {
    const Position next = work.back();
    work.pop_back();
    const Instruction& instruction = body.at(next);
    const Family kind = family(instruction.op);
    if ((kind == Family::Load || kind == Family::Increment) && instruction.index == slot)
      return true;
    reach_handlers(next);
    if (kind != Family::Store || instruction.index != slot) for_each_successor(body, next, reach);
  }
  return false;
}

}  // namespace proxyc::proxies
