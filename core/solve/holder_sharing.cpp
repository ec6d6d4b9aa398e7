#include "core/solve/holder_sharing.h"

namespace proxyc {
namespace {

/// Collects holders, with those that are below them or nested in them at any depth. It goes by the
/// set types, since the code that nests a holder or stores its parent may be outside the region.
class Reachable {
 public:
  explicit Reachable(const SetTypes& types) : types_(types), is_reached_(types.objects.size()) {}

  void add(const ObjectSet& objects) {
    objects.intersection(types_.objects.holders_and_views()).for_each([&](ObjectId id) {
      reach(id);
    });
  }

  void add_elements_of(const ObjectSet& objects) {
    objects.intersection(types_.objects.holders_and_views()).for_each([&](ObjectId id) {
      add(types_.of(types_.objects[id].elements));
    });
  }

  ObjectSet all() {
    while (!work_.empty()) {
      const Object& object = types_.objects[work_.back()];
      work_.pop_back();
      for (const ObjectId id : object.below) reach(id);
      add(types_.of(object.elements));
    }
    return types_.objects.select(
        [&](ObjectId id, const Object&) -> bool { return is_reached_[id]; });
  }

 private:
  void reach(ObjectId id) {
    if (is_reached_[id]) return;
    is_reached_[id] = true;
    work_.push_back(id);
  }

  const SetTypes& types_;
  IdVector<ObjectId, bool> is_reached_;
  std::vector<ObjectId> work_;
};

void find_reach(const PlaceInputs& known, const HolderFates& fates, HolderSharing& sharing) {
  const SetTypes& types = known.types;
  Reachable from_statics(types);
  Reachable from_objects(types);
  for (const Field* field : known.inputs.program.fields()) {
    // A holder is released before it goes into an open field.
    if (types.is_open[field->id]) continue;
    (field->is(kStatic) ? from_statics : from_objects).add(types.of(types.fields[field->id]));
  }
  from_objects.add(fates.captured);
  from_objects.add_elements_of(fates.given);
  for (const SetId capture : types.captured) from_objects.add_elements_of(types.of(capture));
  sharing.in_statics = from_statics.all();
  sharing.in_objects = from_objects.all();
}

}  // namespace

HolderSharing find_holder_sharing(const PlaceInputs& known, std::span<const MethodId> region,
                                  std::span<const HolderUses> uses, const HolderFates& fates) {
  const Objects& objects = known.types.objects;
  HolderSharing sharing{.captured_by_synchronous_lambda =
                            objects.with_all_below(fates.captured_by_synchronous_lambda),
                        .given = objects.with_all_below(fates.given)};
  find_reach(known, fates, sharing);

  ObjectSet locked;
  ObjectSet concurrent;
  for (std::size_t i = 0; i < region.size(); ++i) {
    if (!known.threads.is_concurrent[region[i]]) continue;
    ObjectSet& used = known.threads.is_locked[region[i]] ? locked : concurrent;
    used.unite(uses[i].fates.swept);
    for (const ElementAccess& access : uses[i].accesses) used.unite(access.objects);
  }
  concurrent.unite(locked);
  sharing.used_under_lock = objects.with_all_below(locked);
  sharing.used_concurrently = objects.with_all_below(concurrent);
  return sharing;
}

}  // namespace proxyc
