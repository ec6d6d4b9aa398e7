#include "passes/qualifiers/defaults.h"

#include <algorithm>
#include <optional>

namespace proxyc::qualifiers {
namespace {

bool assigns(const SolveInputs& inputs, const Body& body, Position position, const Field& field) {
  const Op op = body.at(position).op;
  if (op != Op::putfield && op != Op::putstatic && op != Op::invokespecial) return false;
  if (op != Op::putstatic && body.parameter_index(body.operands(position).front()) != 0U)
    return false;
  const Link& link = inputs.links.at(body, position);
  if (op != Op::invokespecial) return link.field == &field;
  // The constructor that `this(...)` calls answers for itself.
  return link.method != nullptr && link.method->is_constructor() &&
         link.method->owner == field.owner;
}

bool may_return_without(const SolveInputs& inputs, const Body& body, const Field& field) {
  std::vector<bool> is_seen(body.code.size());
  std::vector<Position> work;
  const auto reach = [&](Position start) {
    if (start < is_seen.size() && !is_seen[start]) work.push_back(start);
    if (start < is_seen.size()) is_seen[start] = true;
  };
  for (reach(0); !work.empty();) {
    const Block& block = body.block_at(work.back());
    work.pop_back();
    if (block.entry == Entry::Unreachable) continue;
    for (const std::uint16_t handler : block.handlers.of(body.all_handlers))
      reach(body.code.handlers[handler].target);
    Position position = block.first;
    while (position < block.end && !assigns(inputs, body, position, field)) ++position;
    if (position < block.end) continue;
    const Instruction& last = body.at(block.end - 1);
    if (last.op == Op::return_) return true;
    body.code.for_each_target(last, reach);
    if (falls_through(last.op) || last.op == Op::jsr) reach(block.end);
  }
  return false;
}

std::optional<std::int32_t> small_constant(const Body& body, ValueId value) {
  const Value& origin = body.values[body.origin(value)];
  if (origin.is_phi) return {};
  const Instruction& instruction = body.at(origin.position);
  if (instruction.op == Op::bipush || instruction.op == Op::sipush) return instruction.value;
  if (instruction.op < Op::iconst_0 || instruction.op > Op::iconst_5) return {};
  return instruction.op - Op::iconst_0;
}

}  // namespace

bool may_stay_unassigned(const SolveInputs& inputs, const Field& field) {
  if (field.is(kFinal)) return false;
  bool has_code = false;
  for (const Method& method : field.owner->methods) {
    if (field.is(kStatic) ? !method.is_initializer() : !method.is_constructor()) continue;
    if (may_return_without(inputs, inputs.bodies[method.id], field)) return true;
    has_code = true;
  }
  return !has_code;
}

bool may_have_unassigned_elements(const Body& body, Position allocation) {
  const ValueId array = body.result(allocation);
  const auto lengths = body.operands(allocation);
  const std::string_view element = body.type(array).name().substr(lengths.size());
  if (element.size() <= 1) return false;
  const std::optional<std::int32_t> length = small_constant(body, lengths.back());
  if (!length || lengths.size() > 1) return true;

  std::int32_t assigned = 0;
  for (Position position = allocation; assigned < *length && position < body.code.size();
       ++position) {
    const auto operands = body.operands(position);
    if (body.at(position).op == Op::aastore && !operands.empty() &&
        body.origin(operands[0]) == array && body.is_result_of(operands[0], Op::dup) &&
        small_constant(body, operands[1]) == assigned) {
      ++assigned;
    }
  }
  return assigned < *length;
}

}  // namespace proxyc::qualifiers
