#include "core/effects/aliases.h"

#include <algorithm>

namespace proxyc {
namespace {

/// A quick test, which most of a method's stores fail.
bool may_meet(const ObjectPath& one, const ObjectPath& other) {
  return one.length == 0 || other.length == 0 || one.all_steps[0] == other.all_steps[0];
}

/// What the path names, or reaches, by way of the store. Nothing if it does not pass the place.
ObjectPath follow(const Keep& keep, const ObjectPath& path, Aliases::Depth depth) {
  const ObjectPath& place = keep.place;
  const bool goes_deeper = path.is_cut || depth == Aliases::Depth::Reachable;
  if (place.leads_to(path)) {
    if (!place.is_cut) return keep.value.then(path, place.length);
    if (path.length > place.length) return keep.value.cut();
  }
  if (!goes_deeper || !path.leads_to(place)) return {};
  return path.is_cut ? keep.value.cut() : keep.value;
}

}  // namespace

void Aliases::add_source(ValueId value, const ObjectPath& source) {
  if (!source || source == ObjectPath::of(value)) return;
  std::vector<ObjectPath>& known = sources_[value];
  if (known.size() <= kMaxNames && std::ranges::find(known, source) == known.end())
    known.push_back(source);
}

std::vector<ObjectPath> Aliases::names_of(const ObjectPath& path, Depth depth,
                                          Through through) const {
  std::vector<ObjectPath> names{path};
  const auto add = [&](const ObjectPath& name) {
    if (name && names.size() <= kMaxNames && std::ranges::find(names, name) == names.end())
      names.push_back(names.size() < kMaxNames ? name : ObjectPath{ObjectPath::Root::Unknown});
  };
  for (std::size_t next = 0; next < names.size() && names.size() <= kMaxNames; ++next) {
    const ObjectPath name = names[next];
    if (name.root == ObjectPath::Root::Unknown) continue;
    if (const auto found = keeps_.find(name.value); found != keeps_.end()) {
      for (const Keep& keep : found->second) {
        if (names.size() > kMaxNames) break;
        if (may_meet(keep.place, name)) add(follow(keep, name, depth));
      }
    }
    const auto sources = sources_.find(name.value);
    if (through != Through::All || sources == sources_.end()) continue;
    for (const ObjectPath& source : sources->second) add(source.then(name));
  }
  return names;
}

}  // namespace proxyc
