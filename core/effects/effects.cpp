#include "core/effects/effects.h"

#include <algorithm>

namespace proxyc {
namespace {

constexpr std::size_t kMaxEntries = 160;

/// Returns false if there is no room.
template <typename T>
bool insert(std::vector<T>& list, const T& entry) {
  if (std::ranges::find(list, entry) != list.end()) return true;
  if (list.size() == kMaxEntries) return false;
  list.push_back(entry);
  return true;
}

}  // namespace

void Effects::add(Touch touch) {
  if (!touch.object) return;
  if (touch.is_of_context() && touch.object.last_field() != nullptr) {
    touch.member = touch.object.last_field();
    touch.object = {ObjectPath::Root::Statics};
  }
  if (!insert(touches, touch)) traits.add(Trait::Opaque);
}

void Effects::add(const Keep& keep) {
  if (!keep.place || !keep.value || keep.place == keep.value) return;
  if (!insert(keeps, keep)) traits.add(Trait::Opaque);
}

void Effects::add_result(const ObjectPath& result) {
  if (result && !insert(results, result)) results = {{ObjectPath::Root::Unknown}};
}

void Effects::add_thrown(Type exception) {
  may_throw_anything |= !insert(thrown, exception);
}

void Effects::make_opaque() {
  traits.add(Trait::Opaque);
  may_throw_anything = true;
}

void Effects::merge(const Effects& other) {
  for (const Touch& touch : other.touches) add(touch);
  for (const Keep& keep : other.keeps) add(keep);
  for (const ObjectPath& result : other.results) add_result(result);
  for (const Type exception : other.thrown) add_thrown(exception);
  traits.add(other.traits);
  may_throw_anything |= other.may_throw_anything;
}

bool Effects::has(Touch::Mode mode) const {
  return std::ranges::count(touches, mode, &Touch::mode) > 0;
}

ObjectPath Arguments::bind(const ObjectPath& in_callee) const {
  if (in_callee.root == ObjectPath::Root::Result) return result.then(in_callee);
  if (in_callee.root != ObjectPath::Root::Value) return in_callee;
  const std::size_t index = in_callee.value.index();
  return index < operands.size() ? operands[index].then(in_callee) : ObjectPath();
}

Touch Arguments::bind(Touch in_callee) const {
  in_callee.object = bind(in_callee.object);
  return in_callee;
}

}  // namespace proxyc
