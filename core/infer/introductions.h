// Finds the places where the policy introduces a proxy.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/infer/links.h"
#include "core/infer/policy.h"
#include "core/ir/bodies.h"

namespace proxyc {

/// Methods in which no proxy may live: their code would outgrow the class file format
/// (Reason::TooLarge), or must stay as it is (Reason::Inline).
using SealedMethods = std::map<MethodId, Reason>;

/// Instructions that are to become suspensions, although no rule names them.
using Steps = std::set<std::pair<MethodId, Position>>;

/// The instructions from `first` to `last` give way to the code that makes the proxy. For a
/// deferred call they are the call, the marker if it wraps the call, and their adaptations. The
/// code of a marker's later operands lies between them, and stays. A marker around a function is
/// the call too.
struct Introduction {
  const IntroductionRule* rule = nullptr;
  Timing timing = Timing::Deferred;
  Position first = 0;
  Position last = 0;
  std::optional<Position> marker;
  std::optional<Position> call;        ///< None where any other value is wrapped.
  std::optional<Position> allocation;  ///< The `new` of a deferred constructor call.
  ValueId proxy;                       ///< None if the call returns nothing.
  Type bound;                          ///< Every result of the proxy has this type.

  bool is_parameter = false;  ///< `proxy` is wrapped on entry, and there are no instructions.

  bool is_concurrent() const { return timing == Timing::Deferred && rule->is_concurrent; }

  /// Whether the instruction stays where it is, and only its result is wrapped.
  bool wraps_in_place() const {
    return timing == Timing::Immediate && (!marker || (first == call && call != marker));
  }

  /// Whether the instruction only passes on what it wraps, and so is no call to the analyses.
  bool is_bare_marker(Position position) const { return position == marker && position != call; }
};

/// A marker that cannot be honoured.
struct MisusedMarker {
  enum class Fault : std::uint8_t { NoCall, BranchAfterCall, AsReference, InaccessibleOperand };

  Position position;
  Fault fault;
  MemberRef marker;
  const IntroductionRule* rule;
};

struct MethodIntroductions {
  std::vector<Introduction> all;
  std::vector<MisusedMarker> misused;
  std::vector<std::uint16_t> by_position;  ///< 1 + an index into `all`. Empty if `all` is.

  /// The introduction that the instruction is a part of, or null.
  const Introduction* at(Position position) const {
    if (by_position.empty() || by_position[position] == 0) return nullptr;
    return &all[by_position[position] - 1U];
  }

  bool wraps_parameter(ValueId value) const {
    return std::ranges::any_of(
        all, [&](const Introduction& each) { return each.is_parameter && each.proxy == value; });
  }

  /// Whether the instruction is a part of a deferred call.
  bool defers(Position position) const {
    return at(position) != nullptr && at(position)->timing == Timing::Deferred;
  }
};

using Introductions = IdVector<MethodId, MethodIntroductions>;

/// A test for the calls that run beside their callers. It refers to the introductions.
inline auto concurrent_calls(const Introductions& introductions) {
  return [&introductions](MethodId method, Position position) {
    const Introduction* part = introductions[method].at(position);
    return part != nullptr && part->call == position && part->is_concurrent();
  };
}

struct IntroductionContext {
  const Program& program;
  const Links& links;
  const Policy& policy;
  const Capabilities& capabilities;
  const SealedMethods& sealed;
  Steps steps;
};

Introductions find_introductions(const IntroductionContext& context, const Bodies& bodies);

/// The one abstract method of the interface that a marker around a function takes, or null.
const Method* function_method(const Program& program, const Body& body, Position marker,
                              OperandIndex operand);

/// The result of the call, or the field, that an instruction names.
Subject subject_at(const Links& links, const Body& body, Position position);

/// The type to which an outlined copy of the call casts an operand: Object if it needs no cast,
/// Null if it is the constant, and Top if no type that would do can be named in the class.
Type outlined_operand_type(const Program& program, const Body& body, Position call,
                           OperandIndex operand);

}  // namespace proxyc
