// The part of a method that a scout runs ahead of: from its anchor to one instruction.
#pragma once

#include "core/ir/body.h"

namespace proxyc::proxies {

/// A scout starts where control falls into this position. For 0, that is on entry to the method.
using Anchor = Position;

class Stretch {
 public:
  /// Of a method's positions, those from which control may come to each, by an exception too.
  using Predecessors = std::vector<std::vector<std::pair<Position, bool>>>;

  static Predecessors predecessors_in(const Body& body);

  /// Nothing if the end can be reached without passing the anchor.
  static std::optional<Stretch> between(const Body& body, const Predecessors& predecessors,
                                        Anchor anchor, Position end);

  Anchor anchor() const { return anchor_; }

  /// Whether the instruction may run between the anchor and the end.
  bool has(Position position) const { return has_[position]; }

  /// The same, on a path with no exception.
  bool has_normally(Position position) const { return distance_[position] != kFar; }

  /// Of the instruction's successors, the one that is nearest to the end.
  Position way_on(Position position) const;

  /// The instructions at which control has just left it.
  std::vector<Position> exits() const;

  /// The copy of the value that is in a local at the anchor, or on top of the stack.
  std::optional<ValueId> copy_at_anchor(ValueId identity) const;

 private:
  static constexpr unsigned kFar = ~0U;

  Stretch(const Body& body, Anchor anchor)
      : body_(&body), anchor_(anchor), has_(body.code.size()), distance_(body.code.size(), kFar) {}

  const Body* body_;
  Anchor anchor_;
  std::vector<bool> has_;
  std::vector<unsigned> distance_;  // To the end.
};

}  // namespace proxyc::proxies
