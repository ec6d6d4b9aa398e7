#include "passes/proxies/ahead/stretch.h"

#include <algorithm>
#include <map>
#include "core/ir/block_walk.h"

namespace proxyc::proxies {
namespace {

template <typename Visit>
void for_each_handler(const Body& body, Position position, Visit visit) {
  for (const Handler& handler : body.code.handlers) {
    if (handler.covers(position)) visit(handler.target);
  }
}

}  // namespace

Stretch::Predecessors Stretch::predecessors_in(const Body& body) {
  Predecessors all(body.code.size());
  for (Position position = 0; position < body.code.size(); ++position) {
    for_each_successor(body, position,
                       [&](Position next) { all[next].emplace_back(position, true); });
    for_each_handler(body, position,
                     [&](Position next) { all[next].emplace_back(position, false); });
  }
  return all;
}

std::optional<Stretch> Stretch::between(const Body& body, const Predecessors& predecessors,
                                        Anchor anchor, Position end) {
  Stretch stretch(body, anchor);
  std::vector<unsigned> distance(body.code.size(), kFar);
  for (const bool only_normal : {false, true}) {
    distance.assign(body.code.size(), kFar);
    distance[end] = 0;
    std::vector<Position> work{end};
    for (std::size_t next = 0; next < work.size(); ++next) {
      const Position position = work[next];
      stretch.has_[position] = true;
      for (const auto& [from, is_normal] : predecessors[position]) {
        const bool is_anchor = is_normal && position == anchor && from + 1 == anchor;
        if (is_anchor || (only_normal && !is_normal) || distance[from] != kFar) continue;
        distance[from] = distance[position] + 1;
        work.push_back(from);
      }
    }
    if (anchor > 0 && stretch.has_[0]) return std::nullopt;
  }
  for (std::vector<Position> work{anchor}; !work.empty();) {
    const Position position = work.back();
    work.pop_back();
    if (distance[position] == kFar || stretch.has_normally(position)) continue;
    stretch.distance_[position] = distance[position];
    for_each_successor(body, position, [&](Position next) { work.push_back(next); });
  }
  return stretch.has_normally(end) ? std::optional(std::move(stretch)) : std::nullopt;
}

Position Stretch::way_on(Position position) const {
  std::optional<Position> best;
  for_each_successor(*body_, position, [&](Position next) {
    if (!best || distance_[next] < distance_[*best]) best = next;
  });
  return best.value();
}

std::vector<Position> Stretch::exits() const {
  std::vector<Position> exits;
  const auto add = [&](Position next) {
    if (!has_[next] && std::ranges::count(exits, next) == 0) exits.push_back(next);
  };
  for (Position position = 0; position < has_.size(); ++position) {
    if (!has_[position]) continue;
    for_each_successor(*body_, position, add);
    for_each_handler(*body_, position, add);
  }
  return exits;
}

std::optional<ValueId> Stretch::copy_at_anchor(ValueId identity) const {
  const Body& body = *body_;
  std::map<unsigned, ValueId> locals;
  const auto define = [&](IdRange<ValueId> values) {
    for (const ValueId id : values) {
      const Value& value = body.values[id];
      if (value.home != Home::Local) continue;
      const auto below = locals.find(value.slot - 1U);
      if (below != locals.end() && body.type(below->second).words() == 2) locals.erase(below);
      if (value.type.words() == 2) locals.erase(value.slot + 1U);
      locals[value.slot] = id;
    }
  };
  define(body.parameters);
  for (const Block& block : body.blocks) {
    if (block.first >= anchor_) break;
    if (block.entry == Entry::Frame) locals.clear();
    define(block.phis);
    for (Position each = block.first; each < std::min(block.end, anchor_); ++each)
      define(body.results(each));
  }
  for (const auto& [slot, value] : locals) {
    const Type type = body.type(value);
    if (body.identity(value) == identity &&
        (type.is_primitive() || type.is_initialized_reference()))
      return value;
  }
  const ValueId top = anchor_ > 0 ? body.result(anchor_ - 1) : ValueId();
  return top && body.values[top].home == Home::Stack && body.identity(top) == identity
             ? std::optional(top)
             : std::nullopt;
}

}  // namespace proxyc::proxies
