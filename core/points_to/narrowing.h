// What the type tests on the way to an instruction say about its operands.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "core/ir/body.h"
#include "core/models/flow_model.h"
#include "core/program/program.h"

namespace proxyc::points_to {

/// A method that amounts to an `instanceof` on an operand, or on the object whose class that is.
struct TypeTest {
  ModelOperand operand;
  Type type;
};

struct TypeFact {
  Type type;
  bool holds = false;  ///< Whether the value is of the type.
};

struct Narrowing {
  using Facts = std::map<std::uint32_t, std::vector<TypeFact>>;

  Facts operands;    ///< By index into Body::all_operands.
  Facts phi_inputs;  ///< By index into Body::phi_inputs.
};

/// The test that the call at a position makes, if any.
using TestOfCall = std::function<std::optional<TypeTest>(Position)>;

/// Two reads of a field, or two calls of a getter, count as one value unless the method itself
/// writes the field.
Narrowing narrow(const Program& program, const Body& body, const TestOfCall& test_of);

/// The test that a whole method amounts to, apart from its treatment of null.
std::optional<TypeTest> as_type_test(const Program& program, const Body& body,
                                     const TestOfCall& test_of);

/// What holds of the last parameter of a boolean method whenever it returns true.
std::vector<TypeFact> facts_if_true(const Program& program, const Body& body,
                                    const TestOfCall& test_of);

/// Whether the instruction calls `Object.getClass`.
bool is_get_class(const Body& body, Position position);

}  // namespace proxyc::points_to
