#include "core/solve/region.h"

#include <algorithm>

#include "core/base/parallel.h"

namespace proxyc {
namespace {

// Each round solves the region afresh. Once the rounds have cost half of what the whole program
// would, it is taken whole. Both limits are in methods.
constexpr std::size_t kWorkAlwaysAllowed = 2000;
constexpr std::size_t kRoundsInWhole = 32;

/// A caller that holds no proxy may still share its list of steps, for which it needs routes.
constexpr unsigned kCallerDepth = 3;

}  // namespace

Region::Region(const PlaceInputs& known)
    : inputs_(known.inputs),
      types_(known.types),
      is_inside_(inputs_.bodies.size()),
      known_fields_(inputs_.program.fields().size()) {
  for (const MethodId id : is_inside_.ids()) {
    if (!inputs_.introductions[id].all.empty() || !inputs_.probes[id].empty()) add(id);
  }
  for (unsigned depth = 0; depth < kCallerDepth && !is_whole(); ++depth) add_callers();
  work_ = methods_.size();
  settle();
}

/// A lambda's maker comes in with it, and is in its class.
void Region::add_callers() {
  const IdVector<MethodId, bool> was_inside = is_inside_;
  for (const auto& [caller, callee] : types_.calls) {
    if (was_inside[callee]) add(caller);
  }
  for (const Class* type : inputs_.program.classes()) {
    const auto makes_member = [&](const Link& link) {
      const Method* body =
          link.lambda ? inputs_.links.of(*type)[link.lambda->handle].method : nullptr;
      return body != nullptr && body->owner == type && is_inside_[body->id];
    };
    const auto is_member = [&](const Method& method) { return is_inside_[method.id]; };
    if (std::ranges::any_of(type->methods, is_member) &&
        std::ranges::any_of(inputs_.links.of(*type).all(), makes_member))
      add_class(*type);
  }
}

void Region::add(MethodId method) {
  if (is_inside_[method]) return;
  is_inside_[method] = true;
  methods_.push_back(method);
}

void Region::add_class(const Class& type) {
  for (const Method& method : type.methods) add(method.id);
}

void Region::settle() {
  work_ += methods_.size() + is_inside_.size() / kRoundsInWhole;
  if (work_ > kWorkAlwaysAllowed + is_inside_.size() / 2) {
    for (const MethodId id : is_inside_.ids()) add(id);
  }
  methods_.clear();
  for (const MethodId id : is_inside_.ids()) {
    if (is_inside_[id]) methods_.push_back(id);
  }
}

/// Whether or not they have been chosen, since that choice needs all their users.
void Region::add_holders_given_proxies(const Body& body, const MethodConstraints& method,
                                       const Solution& solution, ObjectSet& holders) const {
  const auto is_proxy = [&](ValueId value) { return solution.is_proxy(method.node(value)); };
  for (Position position = 0; position < body.code.size(); ++position) {
    const Op op = body.at(position).op;
    const std::span<const ValueId> operands = body.operands(position);
    const bool may_store =
        op == Op::invokevirtual || op == Op::invokeinterface || family(op) == Family::ArrayStore;
    if (!may_store || operands.empty() || std::ranges::none_of(operands.subspan(1), is_proxy))
      continue;
    const ObjectSet& receivers = types_.of(body, operands.front());
    holders.unite(receivers.intersection(types_.objects.holders_and_views()));
  }
}

void Region::add_users(const IdVector<FieldId, bool>& fields) {
  for (const Class* type : inputs_.program.classes()) {
    const auto is_wanted = [&](PoolIndex index) {
      if (type->file.pool.tag(index) != Tag::Fieldref) return false;
      const Field* field = inputs_.links.of(*type)[index].field;
      return field != nullptr && field->id && fields[field->id];
    };
    if (std::ranges::any_of(type->file.pool.indexes(), is_wanted)) add_class(*type);
  }
}

void Region::add_users(const ObjectSet& holders, IdVector<MethodId, bool>& is_concerned) {
  const ObjectSet objects = types_.objects.with_all_above(holders);
  objects.for_each([&](ObjectId id) {
    if (const MethodId method = types_.objects[id].site.method) is_concerned[method] = true;
  });
  IdVector<MethodId, std::uint8_t> uses(is_inside_.size());
  parallel_for(uses.size(), [&](std::size_t index) {
    const MethodId id(index);
    const auto variables = std::span(types_.by_value)
                               .subspan(types_.first_value[id], inputs_.bodies[id].values.size());
    uses[id] = std::ranges::any_of(
        variables, [&](SetId variable) { return variable && types_.of(variable).meets(objects); });
  });
  for (const MethodId id : uses.ids()) {
    if (uses[id] != 0) is_concerned[id] = true;
  }
}

bool Region::grow(const Constraints& constraints, const Solution& solution) {
  if (is_whole()) return false;
  const std::size_t before = methods_.size();
  IdVector<MethodId, bool> is_concerned(is_inside_.size());
  ObjectSet holders;
  for (const MethodId id : is_inside_.ids()) {
    const MethodConstraints& method = constraints.methods[id];
    is_concerned[id] = solution.has_proxy(method) || !inputs_.introductions[id].all.empty();
    if (is_concerned[id] && is_inside_[id])
      add_holders_given_proxies(inputs_.bodies[id], method, solution, holders);
  }
  holders = types_.objects.with_all_below(holders).minus(known_holders_);
  if (!holders.empty()) {
    known_holders_.unite(holders);
    add_users(holders, is_concerned);
  }

  const IdVector<FieldId, bool> fields_before = known_fields_;
  for (const FieldId id : known_fields_.ids()) {
    if (solution.is_proxy(constraints.field(id))) known_fields_[id] = true;
  }
  if (known_fields_ != fields_before) add_users(known_fields_);

  for (const MethodId id : is_concerned.ids()) {
    if (is_concerned[id]) add(id);
  }
  for (const auto& [caller, callee] : types_.calls) {
    if (is_concerned[callee]) add(caller);
  }
  if (methods_.size() == before) return false;
  settle();
  return true;
}

}  // namespace proxyc
