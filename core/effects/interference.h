// Whether two instructions can change places. Unlike a warning, this needs proof: two references
// may be one object unless one of them is to a new object that nothing else has yet.
#pragma once

#include <map>
#include "core/effects/effect_analysis.h"

namespace proxyc {

/// A touch of an instruction, under one name of its object.
struct PlacedTouch {
  Touch touch;
  MethodId method;
  Type type;                  ///< Of the object, or Top.
  bool is_private = false;    ///< The method has made the object, and not yet let it out.
  bool is_traversal = false;  ///< By an iterator, a stream or a logger, which aliases cannot harm.
  bool is_of_anything = false;  ///< The object has too many names to list.

  bool changes() const {
    return touch.mode != Touch::Mode::Read && touch.mode != Touch::Mode::GetContext;
  }
};

class Interference {
 public:
  explicit Interference(EffectAnalysis& effects) : effects_(effects) {}

  std::vector<PlacedTouch> touches_at(MethodId method, Position position);

  /// A touch that the instruction makes, under each name of its object.
  std::vector<PlacedTouch> place(MethodId method, Position position, const Touch& touch);

  bool may_conflict(const PlacedTouch& left, const PlacedTouch& right) const;
  bool may_conflict(std::span<const PlacedTouch> left, std::span<const PlacedTouch> right) const;

 private:
  /// For each new object of a method, the instructions that let it out.
  using Escapes = std::multimap<ValueId, Position>;

  const Escapes& escapes_in(MethodId method);
  bool is_private(BodyEffects& code, const ObjectPath& object, Position position);
  bool do_race(const PlacedTouch& write, const PlacedTouch& other) const;

  EffectAnalysis& effects_;
  std::map<MethodId, Escapes> escapes_;
};

/// Whether it runs code that is slow or cannot be read, apart from calls that were set aside.
bool runs_unknown_code(const Effects& effects);

/// The first and the last instruction of each loop that a backward branch makes around a position.
std::vector<std::pair<Position, Position>> loops_around(const Body& body, Position position);

/// Whether a backward branch makes a loop around both positions.
bool share_loop(const Body& body, Position first, Position second,
                std::optional<Position> but_not = {});

}  // namespace proxyc
