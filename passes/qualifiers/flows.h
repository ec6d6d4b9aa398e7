// The constraints of one plain qualifier: a graph along which it flows, the introductions at which
// it starts, and the coercions that stop it.
//
// A cell has four qualifier variables, its channels. What is stored through a reference flows
// backwards to wherever the reference came from, and then forwards to all who read through it. That
// follows aliases as precisely as subset constraints on allocation sites would, with no sets.
#pragma once

#include <optional>
#include <vector>

#include "core/infer/probes.h"
#include "core/infer/qualifier_policy.h"
#include "core/solve/objects.h"

namespace proxyc::qualifiers {

/// A value, a field, a method's result, or an intermediate that has no name in the code.
using CellId = Id<struct CellTag>;

enum class Channel : std::uint8_t {
  Self,
  Held,      ///< What can be got out of it: an element, or a function's result.
  Written,   ///< What is stored through it.
  Argument,  ///< What it is called with, if it is a function.
};

enum class Move : std::uint8_t {
  Same,      ///< Both cells are one object.
  Cleaned,   ///< The same, but the second is rid of the qualifier.
  IfPassed,  ///< The same, but it is rid of it unless the method's caller passed it.
  Load,      ///< From a holder to what comes out of it.
  Store,     ///< From a value to its holder.
  Pass,      ///< From an argument to a function.
  Receive,   ///< From a function to its parameter.
  Yield,     ///< From a function's result to the function.
  Derive,    ///< From an operand to a result that is made from it.
  Absorb,    ///< From an operand to another that takes it in.
};

enum class Crossing : std::uint8_t { None, Enter, Exit };

struct CellFlow {
  CellId from;
  CellId to;
  Move move = Move::Same;
  Crossing crossing = Crossing::None;
  std::uint8_t source = 0;  ///< The operands of a Derive or an Absorb.
  std::uint8_t target = 0;
  /// The instruction. Each Exit goes back to the site of the Enter before it. The method is none
  /// past the last one of the input, for the calls that a dispatch makes.
  Site site;
  const Member* member = nullptr;  ///< The field or the callee, if it is known.
};

/// Something that a rule names, at an instruction or on entry to a method.
struct Occurrence {
  CellId cell;
  Site site;  ///< Its method is none for a field's default value.
  const QualifierRule* rule = nullptr;
  Subject subject;
  std::optional<Probe> probe;  ///< None where no code can stand.
};

struct PlainIntroduction : Occurrence {
  std::vector<Channel> channels{Channel::Self};
};

struct PlainCoercion : Occurrence {
  bool spares_passed = false;  ///< What the method's caller passed is let through.
};

/// A probe that is needed if the cell has the qualifier.
struct Observer {
  CellId cell;
  MethodId method;
  Probe probe;
};

struct Flows {
  /// Fields come first. A string, a box or a primitive has only its Self.
  IdVector<CellId, std::uint8_t> is_immutable;
  std::uint32_t fields = 0;
  std::vector<CellFlow> flows;  ///< By site.
  std::vector<PlainIntroduction> introductions;
  std::vector<PlainCoercion> coercions;
  std::vector<Observer> observers;

  bool is_field(CellId cell) const { return cell.index() < fields; }
};

}  // namespace proxyc::qualifiers
