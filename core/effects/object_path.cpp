#include "core/effects/object_path.h"

#include <algorithm>

namespace proxyc {

ObjectPath ObjectPath::then(PathStep step) const {
  if (root == Root::None || is_cut) return *this;
  // Of the way from an unknown object, only the last step tells anything.
  ObjectPath longer = root == Root::Unknown ? start() : *this;
  if (longer.length == kMaxSteps) return cut();
  longer.all_steps[longer.length++] = step;
  return longer;
}

ObjectPath ObjectPath::cut() const {
  if (root == Root::None || root == Root::Unknown) return start();
  ObjectPath path = *this;
  path.is_cut = true;
  return path;
}

ObjectPath ObjectPath::then(const ObjectPath& rest, std::size_t from) const {
  ObjectPath path = *this;
  for (const PathStep step : rest.steps().subspan(from)) path = path.then(step);
  return rest.is_cut ? path.cut() : path;
}

bool ObjectPath::leads_to(const ObjectPath& other) const {
  if (root != other.root || value != other.value || length > other.length) return false;
  for (std::size_t i = 0; i < length; ++i) {
    if (all_steps[i] != other.all_steps[i]) return false;
  }
  return true;
}

bool ObjectPath::is_definite() const {
  return root >= Root::Statics && !is_cut && std::ranges::count(steps(), kElementStep) == 0;
}

}  // namespace proxyc
