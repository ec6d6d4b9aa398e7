// How objects move through a method whose body is not read: the `flows` of a model.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <cstdint>

namespace proxyc {

/// The slot of an array's elements.
inline constexpr std::string_view kElement = "element";

/// The receiver of a call, or one of its arguments.
struct ModelOperand {
  std::optional<unsigned> argument;

  /// Its place among `count` operands, if the call has it.
  std::optional<unsigned> index(bool has_receiver, std::size_t count) const {
    if (!argument && !has_receiver) return std::nullopt;
    const unsigned place = argument ? *argument + (has_receiver ? 1 : 0) : 0;
    return place < count ? std::optional(place) : std::nullopt;
  }
};

/// A set of objects, as a model names it.
struct Term {
  enum class Kind : std::uint8_t {
    Operand,
    Result,
    Made,    ///< The object that the model makes under `name`.
    Slot,    ///< What the objects of `parts[0]` hold under `name`.
    Call,    ///< The result of their method `name`, given the other parts.
    Filter,  ///< Those of `parts[0]` that the predicates of `parts[1]` may accept.
  };

  Kind kind = Kind::Result;
  ModelOperand operand;
  std::string name;
  std::vector<Term> parts;
};

struct ModelFlow {
  Term from;
  std::optional<Term> to;
};

/// Stands in for the body of a method, afresh at each call. With no flows the method is opaque: it
/// keeps nothing, may call the lambdas that it is given, and returns an unknown object.
struct FlowModel {
  struct Made {
    std::string name;
    std::string type;  ///< An internal name.
  };

  std::vector<Made> made;
  std::vector<ModelFlow> flows;
  bool is_partial = false;    ///< The method is opaque, and has these flows besides.
  bool needs_holder = false;  ///< Its flows all pass through the slots of its receiver.
  bool is_generic = false;    ///< Its flows are those that its generic signature allows.
};

}  // namespace proxyc
