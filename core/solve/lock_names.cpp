#include "core/solve/lock_names.h"

#include <algorithm>

#include "core/base/parallel.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Kind = LockName::Kind;

/// The instruction that defines a value, if it is of that family.
std::optional<Position> defined_by(const Body& body, ValueId value, Family wanted) {
  const Value& origin = body.values[body.identity(value)];
  if (origin.is_phi || family(body.at(origin.position).op) != wanted) return std::nullopt;
  return origin.position;
}

}  // namespace

LockNames::LockNames(const SolveInputs& inputs)
    : inputs_(inputs), fresh_(inputs.program.fields().size()) {
  parallel_for(inputs.program.classes().size(), [&](std::size_t index) {
    for (const Method& method : inputs.program.classes()[ClassId(index)]->methods) {
      if (method.is_constructor() || method.is_initializer())
        find_fresh_fields(inputs.bodies[method.id]);
    }
  });
}

void LockNames::find_fresh_fields(const Body& body) {
  for (Position position = 0; position < body.code.size(); ++position) {
    const Op op = body.at(position).op;
    if ((op != Op::putfield && op != Op::putstatic) || body.operands(position).empty()) continue;
    const Field* field = inputs_.links.at(body, position).field;
    if (field == nullptr || field->owner != body.method->owner || !field->is(kFinal)) continue;
    const ValueId value = body.operands(position).back();
    Type& known = fresh_[field->id];
    const bool is_fresh =
        defined_by(body, value, Family::New) && (known == kTop || known == body.type(value));
    known = is_fresh ? body.type(value) : kUnknownReference;
  }
}

LockName LockNames::of(const Body& body, ValueId value, Kind kind) const {
  while (const std::optional<Position> call = defined_by(body, value, Family::Invoke)) {
    if (inputs_.links.at(body, *call).model.locking != Locking::View ||
        body.operands(*call).empty())
      break;
    value = body.operands(*call).front();
  }
  if (const std::optional<Position> read = defined_by(body, value, Family::Field)) {
    const Field* field = inputs_.links.at(body, *read).field;
    if (field != nullptr && field->id && fresh_[field->id].is(Type::Kind::Reference))
      return {kind, fresh_[field->id], field};
  }
  if (const std::optional<Position> constant = defined_by(body, value, Family::Constant)) {
    const Instruction& instruction = body.at(*constant);
    if (instruction.op == Op::ldc && body.pool().tag(instruction.index) == Tag::Class)
      return {Kind::Class,
              inputs_.program.types().reference(body.pool().class_name(instruction.index))};
  }
  const Type type = body.type(value);
  return {kind, type.is(Type::Kind::Reference) ? type : inputs_.program.types().object()};
}

LockName LockNames::of(const Method& method) {
  return {method.is(kStatic) ? Kind::Class : Kind::Object, method.owner->type};
}

bool LockNames::may_share_instance(Type left, Type right) const {
  const Program& program = inputs_.program;
  if (is_subtype(program, left, right) != Answer::No ||
      is_subtype(program, right, left) != Answer::No)
    return true;
  const Class* first = program.find(left);
  const Class* second = program.find(right);
  if (first == nullptr || second == nullptr || (!first->is_interface() && !second->is_interface()))
    return false;
  return std::ranges::any_of(program.subtypes_in_input(*first), [&](const Class* subtype) {
    return program.ancestry(*subtype).contains(*second);
  });
}

bool LockNames::may_be_same(const LockName& left, const LockName& right) const {
  const Program& program = inputs_.program;
  if (left.field != nullptr && right.field != nullptr) return left.field == right.field;
  if (left.kind == Kind::Class && right.kind == Kind::Class) return left.type == right.type;
  // An explicit lock may be a view, whose type says nothing of the lock behind it.
  if (left.kind == Kind::Explicit && right.kind == Kind::Explicit) return true;
  const auto is_exact = [](const LockName& name) {
    return name.field != nullptr || name.kind == Kind::Class;
  };
  if (!is_exact(left) && !is_exact(right)) return may_share_instance(left.type, right.type);
  if (is_exact(left) && is_exact(right)) return false;
  const LockName& exact = is_exact(left) ? left : right;
  const Type type =
      exact.kind == Kind::Class ? program.types().reference("java/lang/Class") : exact.type;
  return is_subtype(program, type, is_exact(left) ? right.type : left.type) != Answer::No;
}

}  // namespace proxyc
