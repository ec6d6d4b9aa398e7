// What depends on some values within a span of code: through operands, branches and memory.
#pragma once

#include <span>
#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// Whether the instruction only moves or casts a value.
bool only_copies(const Body& body, Position position);

/// Whether the value is an object or an array that its method allocates.
bool is_allocated(const Body& body, ValueId value);

/// It does not go by the order of the instructions, so in a loop it spans the iterations.
class Dependents {
 public:
  Dependents(BodyEffects& code, Span span, std::span<const ValueId> sources);

  /// Of the results of those calls.
  static Dependents of_calls(BodyEffects& code, Span span, std::span<const Position> calls);

  bool has(ValueId value) const { return is_dependent_[body_.identity(value).index()]; }

  /// Whether the instruction has such an operand, or reads what was stored from one.
  bool reach(Position position) const;

 private:
  void add(ValueId value);
  void add_stores(Position position);
  void add_choices(Position branch);

  BodyEffects& code_;
  const Body& body_;
  std::vector<bool> is_dependent_;  // By the identity of a value.
  std::vector<Touch> stores_;
  bool has_grown_ = false;
};

}  // namespace proxyc::suggest
