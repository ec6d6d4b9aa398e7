#include "passes/suggest/dependents.h"

#include <algorithm>
#include <utility>

namespace proxyc::suggest {

using Mode = Touch::Mode;

bool only_copies(const Body& body, Position position) {
  const Family kind = family(body.at(position).op);
  return kind == Family::Load || kind == Family::Store || kind == Family::Shuffle ||
         kind == Family::Cast;
}

bool is_allocated(const Body& body, ValueId value) {
  if (!value) return false;
  const Value& made = body.values[body.identity(value)];
  const Family kind = family(body.at(made.position).op);
  return !made.is_phi && (kind == Family::New || kind == Family::NewArray);
}

Dependents::Dependents(BodyEffects& code, Span span, std::span<const ValueId> sources)
    : code_(code), body_(code.body()), is_dependent_(body_.values.size()) {
  for (const ValueId source : sources) add(source);
  std::vector<bool> is_done(body_.code.size());
  while (std::exchange(has_grown_, false)) {
    for (Position position = span.first; position <= span.last; ++position) {
      if (is_done[position] || !reach(position)) continue;
      is_done[position] = true;
      add(body_.result(position));
      add_stores(position);
      add_choices(position);
    }
    for (const PhiInput& input : body_.phi_inputs) {
      if (span.contains(input.from) && has(input.value)) add(input.phi);
    }
  }
}

Dependents Dependents::of_calls(BodyEffects& code, Span span, std::span<const Position> calls) {
  std::vector<ValueId> results;
  for (const Position call : calls) results.push_back(code.body().result(call));
  return {code, span, results};
}

bool Dependents::reach(Position position) const {
  if (only_copies(body_, position)) return false;
  if (std::ranges::any_of(body_.operands(position), [&](ValueId each) { return has(each); }))
    return true;
  const auto reads_a_store = [&](const Touch& read) {
    return read.mode == Mode::Read && std::ranges::any_of(stores_, [&](const Touch& store) {
             return read.object == store.object && read.member == store.member;
           });
  };
  return !stores_.empty() && std::ranges::any_of(code_.at(position).touches, reads_a_store);
}

void Dependents::add(ValueId value) {
  if (!value || has(value)) return;
  is_dependent_[body_.identity(value).index()] = true;
  has_grown_ = true;
}

void Dependents::add_stores(Position position) {
  const Effects& effects = code_.at(position);
  for (const Touch& touch : effects.touches) {
    if (touch.mode != Mode::Write || touch.object.root == ObjectPath::Root::Unknown) continue;
    stores_.push_back(touch);
    has_grown_ = true;
    if (is_allocated(body_, touch.object.value)) add(touch.object.value);
  }
  // A quick call that cannot be read may be a setter, as on a query or a statement.
  const Op op = body_.at(position).op;
  if (op != Op::invokevirtual && op != Op::invokeinterface) return;
  const ValueId receiver = body_.operands(position).front();
  const bool is_this = body_.method->has_receiver() && body_.parameter_index(receiver) == 0U;
  if (effects.has(Trait::Opaque) && !effects.has(Trait::Blocks) && !is_this) add(receiver);
}

/// The variables that the arms of a branch set differently depend on its condition.
void Dependents::add_choices(Position branch) {
  Position join = branch;
  body_.code.for_each_target(body_.at(branch), [&](Position to) { join = std::max(join, to); });
  if (join == branch) return;
  if (const Instruction& last = body_.at(join - 1); last.op == Op::goto_)
    join = std::max(join, last.target());
  for (const Block& block : body_.blocks) {
    if (block.first <= branch || block.first > join) continue;
    for (const ValueId phi : block.phis) {
      if (body_.origin(phi) == phi) add(phi);
    }
  }
}

}  // namespace proxyc::suggest
