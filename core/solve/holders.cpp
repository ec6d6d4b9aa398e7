#include <algorithm>

#include "core/base/parallel.h"
#include "core/solve/holder_choice.h"

namespace proxyc {
namespace {

using AtomicStore = Route::AtomicStore;

Holder::Reach reach_of(const HolderSharing& sharing, ObjectId id) {
  if (sharing.in_objects.contains(id)) return Holder::Reach::Objects;
  return sharing.in_statics.contains(id) ? Holder::Reach::Statics : Holder::Reach::Locals;
}

/// Adds the chosen holders and groups to `places`. A view has the id of its holder.
IdVector<ObjectId, HolderId> number_holders(const Objects& objects, const HolderChoice& choice,
                                            Places& places) {
  IdVector<ObjectId, HolderId> ids(objects.size());
  choice.chosen.for_each([&](ObjectId id) {
    const Object& object = objects[id];
    ids[id] = object.holder != id ? ids[object.holder]
                                  : places.holders.add({object.site.method, object.site.position,
                                                        object.type, reach_of(choice.sharing, id)});
  });
  choice.chosen.for_each([&](ObjectId id) {
    if (!objects[id].is_group) return;
    for (const ObjectId member : objects[id].below) {
      if (ids[member]) places.holders[ids[id]].members.push_back(ids[member]);
    }
  });
  return ids;
}

bool is_lazy(const Introduction& introduction) {
  return introduction.timing == Timing::Deferred && !introduction.rule->is_concurrent &&
         !introduction.rule->is_step;
}

/// What is decided for the whole region.
struct RegionHolders {
  HolderChoice choice;
  IdVector<ObjectId, HolderId> ids;
  bool has_lazy_calls;
};

/// Gives the accesses of one method their routes, and lists its sweeps.
class HolderRouter {
 public:
  HolderRouter(const PlaceInputs& known, const RegionHolders& holders, MethodId method,
               const HolderUses& uses, MethodPlaces& out)
      : holders_(holders),
        choice_(holders.choice),
        body_(known.inputs.bodies[method]),
        introductions_(known.inputs.introductions[method]),
        uses_(uses),
        out_(out) {}

  void route_all() {
    out_.result_holders = list(uses_.returned);
    for (NeededSweep needed : uses_.sweeps) {
      if (introductions_.defers(needed.position) && !can_wait_for_call(needed))
        needed.kind = Sweep::Kind::Release;
      add_sweep(needed, reason_for(needed));
    }
    for (const ElementAccess& access : uses_.accesses) {
      if (choice_.closed_openings.contains({body_.method->id, access.position}))
        add_sweep({access.position, 0, Sweep::Kind::Release, access.objects}, Reason::HolderLeaves);
      reroute(access);
    }
    std::ranges::stable_sort(out_.sweeps, {}, &Sweep::position);
  }

 private:
  Slice list(const ObjectSet& objects) {
    std::vector<HolderId>& all = out_.all_holders;
    const std::size_t first = all.size();
    objects.intersection(choice_.chosen).for_each([&](ObjectId id) {
      all.push_back(holders_.ids[id]);
    });
    const auto begin = all.begin() + static_cast<std::ptrdiff_t>(first);
    std::sort(begin, all.end());
    all.erase(std::unique(begin, all.end()), all.end());
    return Slice::since(first, all);
  }

  /// Whether a deferred call can release its operand when it runs, perhaps on another thread. The
  /// program expects the call to read it then, unless it takes a lock or goes on filling it.
  bool can_wait_for_call(const NeededSweep& needed) const {
    return !needed.objects.meets(choice_.released_by_caller) &&
           std::ranges::none_of(uses_.accesses, [&](const ElementAccess& access) {
             return access.position > needed.position && access.effect.stores &&
                    access.objects.meets(needed.objects);
           });
  }

  Reason reason_for(const NeededSweep& needed) const {
    if (needed.kind == Sweep::Kind::Claim) return Reason::ElementsRead;
    if (needed.kind == Sweep::Kind::Release) return Reason::HolderLeaves;
    return introductions_.defers(needed.position) ? Reason::DeferredOperand
                                                  : Reason::UnseenReceiver;
  }

  void add_sweep(const NeededSweep& needed, Reason reason) {
    const Slice holders = list(needed.objects);
    if (holders.count > 0)
      out_.sweeps.push_back({needed.position, needed.operand, needed.kind, reason, holders});
  }

  void reroute(const ElementAccess& access) {
    Route route{.holders = list(access.objects)};
    if (route.holders.count > 0) {
      route.kind = Route::Kind::Holder;
      route.fetches = access.effect.fetches;
      route.may_miss = access.has_other_receivers || access.objects.meets(choice_.may_refuse);
      if (access.effect.stores) route.stores = static_cast<std::uint8_t>(*access.effect.stores);
      if (access.effect.changes && access.objects.meets(choice_.contended))
        keep_from_sweeps(access, route);
      if (route.stores) route.why_store_may_claim = why_store_may_claim(access, route);
    } else if (access.effect.stores) {
      route.reason = access.objects.meets(choice_.barred_as_shared) ? Reason::SharedHolder
                                                                    : Reason::VisibleHolder;
    }
    out_.route_by_position[access.position] = static_cast<std::uint16_t>(out_.routes.size());
    out_.routes.push_back(route);
  }

  /// A sweep touches only places that have proxies, so a change that finds none is safe from it.
  void keep_from_sweeps(const ElementAccess& access, Route& route) {
    route.atomic_store = atomic_store_for(body_, access);
    if (route.atomic_store != AtomicStore::None) return;
    const auto kind = access.effect.result_may_write ? Sweep::Kind::Release : Sweep::Kind::Claim;
    add_sweep({access.position, 0, kind, access.objects}, Reason::SharedHolder);
    if (std::exchange(route.stores, std::nullopt)) route.reason = Reason::SharedHolder;
  }

  std::optional<Reason> why_store_may_claim(const ElementAccess& access, const Route& route) const {
    const std::span<const ValueId> operands = body_.operands(access.position);
    if (route.atomic_store == AtomicStore::Put && !is_plain_key(body_.type(operands[1])))
      return Reason::SharedHolder;
    if (family(body_.at(access.position).op) == Family::ArrayStore &&
        access.objects.meets(choice_.in_heap) && may_be_lazy(operands[2])) {
      return Reason::RefersBack;
    }
    return route.may_miss ? std::optional(Reason::HandedOutHolder) : std::nullopt;
  }

  /// Strings and boxes. The runtime also trusts enums, for which the report is too cautious.
  static bool is_plain_key(Type key) {
    return key.is(Type::Kind::Reference) && key.name().starts_with("java/lang/") &&
           key.name() != "java/lang/Object";
  }

  bool may_be_lazy(ValueId value) const {
    const auto made_here = std::ranges::find_if(introductions_.all, [&](const Introduction& each) {
      return each.proxy && body_.identity(each.proxy) == body_.identity(value);
    });
    return made_here != introductions_.all.end() ? is_lazy(*made_here) : holders_.has_lazy_calls;
  }

  const RegionHolders& holders_;
  const HolderChoice& choice_;
  const Body& body_;
  const MethodIntroductions& introductions_;
  const HolderUses& uses_;
  MethodPlaces& out_;
};

}  // namespace

void choose_holders(const PlaceInputs& known, std::span<const MethodId> region, Places& places) {
  std::vector<HolderUses> uses(region.size());
  parallel_for(region.size(), [&](std::size_t i) {
    uses[i] = find_holder_uses(known, places.methods[region[i]], known.inputs.bodies[region[i]]);
  });

  RegionHolders holders{.choice = choose_safe_holders(known, region, uses),
                        .has_lazy_calls = std::ranges::any_of(region, [&](MethodId id) {
                          return std::ranges::any_of(known.inputs.introductions[id].all, is_lazy);
                        })};
  holders.ids = number_holders(known.types.objects, holders.choice, places);
  parallel_for(region.size(), [&](std::size_t i) {
    HolderRouter(known, holders, region[i], uses[i], places.methods[region[i]]).route_all();
  });
}

}  // namespace proxyc
