// The instruction of a method that a scout is after, and what can keep it from running ahead.
#pragma once

#include "core/effects/interference.h"
#include "core/infer/introductions.h"
#include "core/solve/objects.h"

namespace proxyc::proxies {

/// How one method comes to make a prefetched call.
struct Goal {
  enum class Kind : std::uint8_t {
    Call,      ///< It has the marker.
    Helper,    ///< It calls the next method on the way.
    Function,  ///< It has that method run for each element of a collection, a map or a stream.
  };

  const Body* body;
  Kind kind;
  Position at;   ///< The marked call, that of the helper, or the operation on the elements.
  Position end;  ///< The last instruction that may make the marked call.

  /// The call's operands, or the function's captures. None where the next method has no use for it.
  std::vector<ValueId> operands;
  ValueId extra;  ///< The marker's executor, if it has one, or what has the elements.

  /// The call whose effects include those of the marked one. A collector's comes before `at`.
  Position with_effects = at;
};

/// Why a call does not start at some anchor.
struct Hindrance {
  enum class Kind : std::uint8_t {
    NothingBefore,
    Unsupported,
    Operand,
    OneShot,
    NewOperand,
    Changed,
    Races,
    Lock,
  };

  Kind kind;
  Site site;
};

struct AheadContext {
  const Program& program;
  const Bodies& bodies;
  const Links& links;
  const SealedMethods& sealed;
  const Introductions& introductions;
  EffectAnalysis& effects;
  Interference interference{effects};
  std::optional<bool> makes_ordered_caches;  ///< Found when it is first needed.
};

/// A scout's code is a lambda, and goes into a method that has frames.
inline bool can_have_scout(const AheadContext& context, const Body& body) {
  constexpr Position kMaxInstructions = 6000;
  return body.method->owner->file.major_version >= kJava8 && body.code.size() <= kMaxInstructions &&
         !context.sealed.contains(body.method->id);
}

/// Whether the value is a new array of objects that is never in a local.
bool is_varargs(const Body& body, ValueId identity);

/// The goals in the method's own class that lead to it, for a scout that needs these parameters.
std::vector<Goal> goals_leading_to(const AheadContext& context, const Body& callee,
                                   const std::set<unsigned>& parameters);

}  // namespace proxyc::proxies
