#include "passes/proxies/representation.h"

#include <algorithm>

namespace proxyc::proxies {

Representation::Representation(const Analysis& analysis, const Body& body,
                               unsigned first_free_local, unsigned reserved_locals)
    : analysis_(analysis),
      body_(body),
      is_wide_(body.values.size()),
      first_added_(first_free_local),
      next_local_(first_free_local + reserved_locals) {
  bool has_primitive_proxy = false;
  for (const ValueId value : body.values.ids()) {
    if (!is_proxy(value)) continue;
    is_wide_[value.index()] = true;
    has_primitive_proxy |= body.type(value).is_primitive();
  }
  for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
    if (!introduction.is_parameter || !introduction.bound.is_primitive()) continue;
    is_wide_[introduction.proxy.index()] = has_primitive_proxy = true;
  }
  if (has_primitive_proxy) widen_primitives();

  for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
    if (introduction.rule->shape != IntroductionRule::Shape::AroundReceiver) continue;
    saved_[&introduction] = next_local_;
    next_local_ += static_cast<unsigned>(body.operands(introduction.marker.value()).size());
  }
}

void Representation::widen_primitives() {
  // If the first of a pair is wide, so is the second.
  std::vector<std::pair<ValueId, ValueId>> implied;
  const auto tie = [&](ValueId to, ValueId from) {
    if (!body_.type(to).is_primitive()) return;
    implied.emplace_back(to, from);
    // A local has both forms at once, and a stack slot only one.
    if (body_.values[to].home == Home::Stack) implied.emplace_back(from, to);
  };
  for (const PhiInput& input : body_.phi_inputs) tie(input.phi, input.value);
  std::vector<ValueId> work;
  for (const ValueId id : body_.values.ids()) {
    const Value& value = body_.values[id];
    if (value.source && family(body_.at(value.position).op) == Family::Shuffle)
      tie(id, value.source);
    if (is_wide(id) && value.type.is_primitive()) work.push_back(id);
  }
  std::ranges::sort(implied);

  while (!work.empty()) {
    const ValueId wide = work.back();
    work.pop_back();
    const Value& value = body_.values[wide];
    if (value.home == Home::Local) shadows_[value.slot];
    for (const auto& [from, to] :
         std::ranges::equal_range(implied, wide, {}, &std::pair<ValueId, ValueId>::first)) {
      if (is_wide(to)) continue;
      is_wide_[to.index()] = true;
      work.push_back(to);
    }
  }
  for (auto& [slot, shadow] : shadows_) shadow = next_local_++;
}

Type Representation::held_type(ValueId value) const {
  const Type type = body_.type(value);
  if (is_wide(value) && (body_.values[value].home == Home::Stack || !type.is_primitive()))
    return analysis_.program.types().object();
  const bool is_deferred =
      type.is(Type::Kind::Uninitialized) &&
      analysis_.introductions[body_.method->id].at(type.instruction()) != nullptr;
  return is_deferred ? kNull : type;
}

Frame Representation::frame(const Block& block) const {
  const Type object = analysis_.program.types().object();
  Frame frame = frame_of(body_, block);
  for (const ValueId phi : block.phis) {
    const Value& value = body_.values[phi];
    (value.home == Home::Local ? frame.locals : frame.stack)[value.slot] = held_type(phi);
  }
  if (next_local_ > first_added_) {
    frame.locals.resize(first_added_);
    frame.locals.resize(next_local_, object);
  }
  return frame;
}

}  // namespace proxyc::proxies
