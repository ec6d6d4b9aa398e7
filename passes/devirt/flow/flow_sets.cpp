#include "passes/devirt/flow/flow_sets.h"

#include "passes/devirt/flow/summary.h"

namespace proxyc::devirt {
namespace {

constexpr unsigned kKindBits = 2;

/// The variable for `key`, which `set_up` is given when it is new.
template <typename Map, typename SetUp>
SetId shared(FlowSets& sets, Map& map, const typename Map::key_type& key, SetUp set_up) {
  const auto [entry, is_new] = map.try_emplace(key);
  if (!is_new) return entry->second;
  const SetId variable = entry->second = sets.fresh();
  set_up(variable);
  return variable;
}

}  // namespace

void FlowSets::equate(SetId left, SetId right) {
  include(left, right);
  include(right, left);
}

bool FlowSets::instantiate(ObjectId object) {
  if (instantiated_.contains(object)) return false;
  instantiated_.insert(object);
  for (const TypeId supertype : universe_[object].supertypes) {
    const auto found = instances_.find(supertype);
    if (found != instances_.end()) add(found->second, object);
  }
  return true;
}

SetId FlowSets::only(ObjectId object) {
  return shared(*this, singletons_, object, [&](SetId made) { add(made, object); });
}

SetId FlowSets::instances(Type type) {
  const TypeId id = universe_.type_id(type);
  return shared(*this, instances_, id, [&](SetId made) {
    solver_.add(made, universe_.subtypes(id).intersection(instantiated_));
  });
}

SetId FlowSets::filtered(SetId from, Type type) {
  if (!from || type == program_.types().object()) return from;
  return shared(*this, filtered_, {from, type}, [&](SetId made) {
    filters_.push_back({&universe_.subtypes(universe_.type_id(type)), made});
    watch(from, Watch::Filter, static_cast<std::uint32_t>(filters_.size() - 1));
  });
}

SetId FlowSets::elements_of(SetId arrays) {
  return shared(*this, loaded_, arrays,
                [&](SetId made) { watch(arrays, Watch::Load, made.index()); });
}

void FlowSets::store_element(SetId arrays, SetId from) {
  include(from, shared(*this, stored_, arrays,
                       [&](SetId made) { watch(arrays, Watch::Store, made.index()); }));
}

/// None if the elements are exact, and so not followed.
SetId FlowSets::elements(ObjectId array) {
  const auto [entry, is_new] = elements_.try_emplace(array);
  if (is_new && !is_exact(program_, universe_[array].type)) entry->second = fresh();
  return entry->second;
}

ObjectSet FlowSets::arrays_among(const ObjectSet& objects) {
  const Type any = program_.types().array_of(program_.types().object());
  return objects.intersection(universe_.subtypes(universe_.type_id(any)));
}

void FlowSets::watch(SetId variable, Watch kind, std::uint32_t index) {
  if (!variable) return;
  const std::uint32_t token = index << kKindBits | static_cast<std::uint32_t>(kind);
  solver_.watch(variable, token);
  const ObjectSet missed = solver_.passed_on(variable);
  if (!missed.empty()) notify(token, missed);
}

void FlowSets::notify(std::uint32_t token, const ObjectSet& added) {
  const std::uint32_t index = token >> kKindBits;
  const auto kind = static_cast<Watch>(token & ((1U << kKindBits) - 1));
  if (kind == Watch::Client) return watcher_(index, added);
  if (kind == Watch::Filter)
    return solver_.add(filters_[index].to, added.intersection(*filters_[index].subtypes));

  arrays_among(added).for_each([&](ObjectId array) {
    const Type element = program_.types().element_of(universe_[array].type);
    const SetId held = elements(array);
    if (kind == Watch::Load) return include(held ? held : instances(element), SetId(index));
    if (held) include(filtered(SetId(index), element), held);
  });
}

bool FlowSets::solve(const std::function<bool()>& has_more) {
  return solver_.solve(
      [this](std::uint32_t token, const ObjectSet& added) { notify(token, added); }, has_more);
}

}  // namespace proxyc::devirt
