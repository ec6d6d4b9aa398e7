#include "core/solve/holder_choice.h"

namespace proxyc {
namespace {

/// A sweep that is added for one holder meets the others that reach its instruction, which may need
/// more. After so many rounds of that, all are taken to be swept.
constexpr int kMaxRounds = 16;

class Chooser {
 public:
  Chooser(const PlaceInputs& known, std::span<const MethodId> region,
          std::span<const HolderUses> uses)
      : known_(known), objects_(known.types.objects), region_(region), uses_(uses) {
    for (const HolderUses& method : uses) fates_.unite(method.fates);
    for (ObjectSet* fate : {&fates_.filled, &fates_.unusable, &fates_.handed_on})
      *fate = objects_.with_all_below(*fate);
    choice_.sharing = find_holder_sharing(known, region, uses, fates_);
  }

  HolderChoice choose() {
    for (int round = 1; add_sweeps(); ++round) {
      if (round == kMaxRounds) fates_.swept = objects_.holders_and_views();
    }
    const ObjectSet barred = barred_as_shared();
    const ObjectSet holders = objects_.select([&](ObjectId id, const Object& object) {
      return is_candidate(id, object) && !barred.contains(id) && can_be_tracked(object.site);
    });
    const ObjectSet closed_views = objects_.select([&](ObjectId, const Object& object) {
      return object.kind == Object::Kind::View && choice_.closed_openings.contains(object.site);
    });
    choice_.chosen = objects_.with_all_above(holders, closed_views);
    choice_.contended = objects_.with_all_above(contended().intersection(holders), closed_views);
    choice_.barred_as_shared = objects_.with_all_above(barred);

    const ObjectSet released = objects_.with_all_below(fates_.released);
    choice_.may_refuse =
        where([&](ObjectId id) { return !holders.contains(id) || released.contains(id); });
    choice_.in_heap =
        where([&](ObjectId id) { return holders.contains(id) && sharing().is_in_heap(id); });
    choice_.released_by_caller = where([&](ObjectId id) {
      return holders.contains(id) &&
             (!can_be_contended(id) || sharing().used_under_lock.contains(id));
    });
    return std::move(choice_);
  }

 private:
  const HolderSharing& sharing() const { return choice_.sharing; }

  /// The allocations that pass a test, with their views and groups.
  template <typename Test>
  ObjectSet where(Test test) const {
    return objects_.with_all_above(objects_.select(
        [&](ObjectId id, const Object& object) { return object.is_allocated() && test(id); }));
  }

  template <typename Visit>
  void for_each_access(Visit visit) const {
    for (std::size_t i = 0; i < region_.size(); ++i) {
      for (const ElementAccess& access : uses_[i].accesses) visit(region_[i], access);
    }
  }

  bool is_candidate(ObjectId id, const Object& object) const {
    return object.is_allocated() && fates_.filled.contains(id) && !fates_.unusable.contains(id);
  }

  /// Whether code can be put after the allocation to track the new object.
  bool can_be_tracked(const Site& site) const {
    const Body& body = known_.inputs.bodies[site.method];
    const ValueId object = body.result(site.position);
    return object && body.values[object].home == Home::Stack &&
           body.values[object].slot + 1U >=
               body.values[body.operands(site.position).front()].slot &&
           known_.inputs.introductions[site.method].at(site.position) == nullptr;
  }

  /// Whether its sweep is known to leave readers alone, and all that changes it can be kept apart.
  bool can_be_contended(ObjectId id) const {
    const Object& object = objects_[id];
    if (object.model == nullptr) return true;
    const ContainerMethod* constructor =
        object.model->find(known_.inputs.bodies[object.site.method].member(object.site.position));
    return known_.inputs.capabilities.stores_atomically && !object.model->is_fragile &&
           !object.model->is_users && (constructor == nullptr || !constructor->result_may_write);
  }

  bool is_shared(ObjectId id) const {
    return sharing().is_in_heap(id) || sharing().captured_by_synchronous_lambda.contains(id);
  }

  ObjectSet contended() const {
    return objects_.select([&](ObjectId id, const Object& object) {
      return object.kind == Object::Kind::Container && is_candidate(id, object) &&
             fates_.swept.contains(id) && (is_shared(id) || sharing().given.contains(id)) &&
             can_be_contended(id);
    });
  }

  /// Views that are swept are closed, and so are those that a sweep of their container would upset.
  void close_openings() {
    ObjectSet closing = where([&](ObjectId id) {
      const ContainerModel* model = objects_[id].model;
      return model != nullptr && model->is_fragile && fates_.swept.contains(id);
    });
    closing.unite(fates_.swept);
    closing.for_each([&](ObjectId id) {
      const Object& view = objects_[id];
      if (view.kind == Object::Kind::View && view.site.method)
        choice_.closed_openings.insert(view.site);
    });
  }

  /// Notes the sweeps that those already known call for. Returns whether more objects are swept.
  bool add_sweeps() {
    fates_.swept = objects_.with_all_below(fates_.swept);
    close_openings();
    const ObjectSet racing = objects_.with_all_above(contended());
    ObjectSet swept;
    for_each_access([&](MethodId method, const ElementAccess& access) {
      const bool races = access.effect.changes && access.objects.meets(racing);
      if (choice_.closed_openings.contains({method, access.position}) ||
          (races && access.effect.result_may_write)) {
        fates_.released.unite(access.objects);
        swept.unite(access.objects);
      } else if (races) {
        // An atomic put sweeps if it cannot trust the key.
        const Route::AtomicStore store = atomic_store_for(known_.inputs.bodies[method], access);
        if (store == Route::AtomicStore::None || store == Route::AtomicStore::Put)
          swept.unite(access.objects);
      }
    });
    const bool has_grown = !swept.minus(fates_.swept).empty();
    fates_.swept.unite(swept);
    return has_grown;
  }

  /// The contended containers that would need a sweep where waiting for a call is not safe.
  ObjectSet changed_concurrently() const {
    ObjectSet changed;
    for_each_access([&](MethodId method, const ElementAccess& access) {
      if (access.effect.changes && known_.threads.is_concurrent[method] &&
          atomic_store_for(known_.inputs.bodies[method], access) == Route::AtomicStore::None) {
        changed.unite(access.objects);
      }
    });
    return objects_.with_all_below(changed).intersection(contended());
  }

  ObjectSet barred_as_shared() const {
    ObjectSet barred = objects_.select([&](ObjectId id, const Object& object) {
      if (!is_candidate(id, object) || !fates_.swept.contains(id)) return false;
      const bool may_wait_for_itself = sharing().is_in_heap(id) && fates_.handed_on.contains(id) &&
                                       sharing().used_concurrently.contains(id);
      return may_wait_for_itself || (is_shared(id) && !can_be_contended(id));
    });
    barred.unite(changed_concurrently());
    return barred;
  }

  const PlaceInputs& known_;
  const Objects& objects_;
  std::span<const MethodId> region_;
  std::span<const HolderUses> uses_;
  HolderFates fates_;
  HolderChoice choice_;
};

}  // namespace

HolderChoice choose_safe_holders(const PlaceInputs& known, std::span<const MethodId> region,
                                 std::span<const HolderUses> uses) {
  return Chooser(known, region, uses).choose();
}

Route::AtomicStore atomic_store_for(const Body& body, const ElementAccess& access) {
  using enum Route::AtomicStore;
  if (!access.effect.stores || family(body.at(access.position).op) != Family::Invoke) return None;
  const MemberRef method = body.member(access.position);
  const auto is = [&](std::string_view name, std::string_view descriptor) {
    return method.name == name && method.descriptor == descriptor;
  };
  if (is("add", "(Ljava/lang/Object;)Z")) return Add;
  if (is("set", "(ILjava/lang/Object;)Ljava/lang/Object;")) return Set;
  return is("put", "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;") ? Put : None;
}

}  // namespace proxyc
