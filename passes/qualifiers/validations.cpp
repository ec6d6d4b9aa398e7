#include "passes/qualifiers/validations.h"

namespace proxyc::qualifiers {
namespace {

bool validates(const Cells& cells, Reason operation) {
  return cells.rule_for(Role::Validate, Subject::of(operation)) != nullptr;
}

/// A literal, a static final field, or what a static method such as `Set.of` makes of those.
bool is_constant(const Cells& cells, ValueId value, int depth = 2) {
  const Body& body = cells.body;
  const Value& origin = body.values[body.identity(value)];
  if (origin.is_phi) return false;
  const Op op = body.at(origin.position).op;
  if (op == Op::getstatic) {
    const Field* field = cells.context.inputs.links.at(body, origin.position).field;
    return field != nullptr && field->is(kFinal);
  }
  if (op != Op::invokestatic) return op == Op::ldc;
  const auto operands = body.operands(origin.position);
  return depth > 0 && !operands.empty() &&
         body.member(origin.position).owner.starts_with("java/") &&
         std::ranges::all_of(operands,
                             [&](ValueId each) { return is_constant(cells, each, depth - 1); });
}

/// Taken stands for a true result.
std::optional<Validation> validation_by_condition(const Cells& cells, ValueId condition) {
  const Body& body = cells.body;
  const Value& origin = body.values[body.origin(condition)];
  if (origin.is_phi) return {};
  const Op op = body.at(origin.position).op;
  const auto operands = body.operands(origin.position);
  if (op == Op::instanceof && validates(cells, Reason::Instanceof))
    return Validation{operands[0], true};
  if (family(op) != Family::Invoke || op == Op::invokedynamic) return {};

  for (OperandIndex i = 0; i < operands.size(); ++i) {
    if (const QualifierRule* rule = validation_of(cells, origin.position, i))
      return Validation{operands[i], rule->passes_if};
  }
  return {};
}

}  // namespace

const QualifierRule* validation_of(const Cells& cells, Position call, OperandIndex operand) {
  const Subject subject =
      subject_at(cells.context.inputs.links, cells.body, call).argument(operand);
  const QualifierRule* rule =
      subject.ref.descriptor.ends_with(")Z") ? cells.rule_for(Role::Validate, subject) : nullptr;
  const auto operands = cells.body.operands(call);
  for (OperandIndex i = 0; rule != nullptr && rule->with_constants && i < operands.size(); ++i) {
    if (i != operand && !is_constant(cells, operands[i])) return nullptr;
  }
  return rule;
}

std::optional<Validation> validation_by_branch(const Cells& cells) {
  const Body& body = cells.body;
  const Op op = body.at(cells.position).op;
  const auto operands = body.operands(cells.position);
  if (op == Op::ifeq || op == Op::ifne) {
    std::optional<Validation> validation = validation_by_condition(cells, operands[0]);
    if (validation && op == Op::ifeq) validation->passes_if_taken = !validation->passes_if_taken;
    return validation;
  }
  if (family(op) != Family::Branch || !validates(cells, Reason::NullTest)) return {};
  if (op == Op::ifnull || op == Op::ifnonnull) return Validation{operands[0], op == Op::ifnonnull};
  // javac spells `null != x` as a comparison of two values.
  for (std::size_t i = 0; i < 2 && (op == Op::if_acmpeq || op == Op::if_acmpne); ++i) {
    if (body.type(operands[1 - i]) == kNull) return Validation{operands[i], op == Op::if_acmpne};
  }
  return {};
}

}  // namespace proxyc::qualifiers
