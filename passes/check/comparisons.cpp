#include "passes/check/comparisons.h"

#include <algorithm>

#include "passes/check/instructions.h"

namespace proxyc::check {
namespace {

/// Whether the code from `start` on, apart from null tests, goes by `equals` of the two values.
bool asks_equals(const Body& body, Position start, ValueId left, ValueId right, int null_tests) {
  for (Position position = start; position + 1 < body.code.size(); ++position) {
    const Instruction& instruction = body.at(position);
    if ((instruction.op == Op::ifnull || instruction.op == Op::ifnonnull) && null_tests > 0) {
      return asks_equals(body, position + 1, left, right, null_tests - 1) ||
             asks_equals(body, instruction.target(), left, right, null_tests - 1);
    }
    if (family(instruction.op) == Family::Load) continue;
    const Family next = family(body.at(position + 1).op);
    return is_call(instruction.op) && body.member(position).name == "equals" &&
           has_operand(body, position, left) && has_operand(body, position, right) &&
           (next == Family::Branch || next == Family::Return);
  }
  return false;
}

bool read_one_field(const Body& body, ValueId left, ValueId right) {
  if (!body.is_result_of(left, Op::getfield) || !body.is_result_of(right, Op::getfield))
    return false;
  const Position first = body.values[left].position;
  const Position second = body.values[right].position;
  return body.at(first).index == body.at(second).index &&
         has_operand(body, first, body.operands(second).front());
}

/// Whether a local is either what a field held, or the result of a call that was not given that.
bool is_field_or_other(const Body& body, ValueId local, ValueId read) {
  if (!body.values[local].is_phi || body.values[local].home != Home::Local) return false;
  const auto is_field = [&](ValueId value) {
    return read_one_field(body, body.identity(value), read);
  };
  bool has_field = false;
  for (const PhiInput& input : body.phi_inputs) {
    if (input.phi != local) continue;
    const Value& value = body.values[body.identity(input.value)];
    if (is_field(input.value)) {
      has_field = true;
    } else if (value.is_phi || !is_call(body.at(value.position).op) ||
               std::ranges::any_of(body.operands(value.position), is_field)) {
      return false;
    }
  }
  return has_field;
}

}  // namespace

bool is_fast_path(const Body& body, Position comparison) {
  const ValueId left = body.operands(comparison)[0];
  const ValueId right = body.operands(comparison)[1];
  const Method& method = *body.method;
  if (method.name == "equals" && method.has_receiver() && body.parameters.size() == 2 &&
      body.parameter_index(left) && body.parameter_index(right)) {
    return true;
  }
  const Instruction& branch = body.at(comparison);
  return asks_equals(body, branch.op == Op::if_acmpne ? branch.target() : comparison + 1, left,
                     right, 2);
}

bool asks_if_replaced(const Body& body, Position comparison) {
  const ValueId left = body.identity(body.operands(comparison)[0]);
  const ValueId right = body.identity(body.operands(comparison)[1]);
  return is_field_or_other(body, left, right) || is_field_or_other(body, right, left);
}

}  // namespace proxyc::check
