#include "passes/check/instructions.h"

#include <algorithm>

namespace proxyc::check {

bool is_call(Op op) {
  return family(op) == Family::Invoke && op != Op::invokedynamic;
}

bool has_operand(const Body& body, Position position, ValueId value) {
  return std::ranges::any_of(body.operands(position), [&](ValueId operand) {
    return body.identity(operand) == body.identity(value);
  });
}

const Method* lambda_target(points_to::CodeBase& code, const Body& body, Position position) {
  if (body.at(position).op != Op::invokedynamic) return nullptr;
  const std::optional<Lambda> lambda = code.dynamic_site(body, position).lambda;
  return lambda ? code.method(*body.method->owner, lambda->handle) : nullptr;
}

}  // namespace proxyc::check
