#include "core/solve/holder_uses.h"

#include <algorithm>

#include "core/program/subtyping.h"
#include "core/solve/dispatch.h"
#include "core/solve/threads.h"

namespace proxyc {
namespace {

using Kind = Route::Kind;

bool is_final(const Method* method) {
  return method != nullptr && (method->is(kFinal) || method->owner->is(kFinal));
}

/// The rule that keeps outside code from ever seeing a proxy in a holder: an operand that may be
/// one either flows along an edge that the set types follow, or is swept first.
class UseFinder {
 public:
  UseFinder(const PlaceInputs& known, const MethodPlaces& places, const Body& body)
      : known_(known), types_(known.types), places_(places), body_(body) {}

  HolderUses find() {
    for (position_ = 0; position_ < body_.code.size(); ++position_) visit();
    for (const Probe& probe : probes().on_entry) {
      if (probe.looks_inside) bar(body_.parameters[probe.subject]);
    }
    if (known_.inputs.sealed.contains(body_.method->id)) {
      for (const ValueId value : body_.values.ids()) bar(value);
    }
    return std::move(uses_);
  }

 private:
  const Link& link() const { return known_.inputs.links.at(body_, position_); }
  const MethodProbes& probes() const { return known_.inputs.probes[body_.method->id]; }
  ValueId operand(OperandIndex index) const { return body_.operands(position_)[index]; }

  /// Whatever is stored in a field that outside code can read has been released.
  bool is_from_open_field(ValueId id) const {
    const Value& value = body_.values[body_.identity(id)];
    if (value.is_phi || body_.parameter_index(id) ||
        family(body_.at(value.position).op) != Family::Field ||
        body_.result(value.position) != body_.identity(id))
      return false;
    const Field* field = known_.inputs.links.at(body_, value.position).field;
    return field != nullptr && field->id && types_.is_open[field->id];
  }

  ObjectSet holders_in(ValueId value) const {
    return types_.of(body_, value).intersection(types_.objects.holders_and_views());
  }

  /// No holder that the value may be is ever to take a proxy.
  void bar(ValueId value) { uses_.fates.unusable.unite(holders_in(value)); }

  ObjectSet views_in(const ObjectSet& objects) const {
    ObjectSet views;
    objects.for_each([&](ObjectId id) {
      if (types_.objects[id].kind == Object::Kind::View) views.insert(id);
    });
    return views;
  }

  void sweep(OperandIndex index, Use use, ObjectSet objects) {
    if (objects.empty() || use == Use::Ignores) return;
    uses_.fates.swept.unite(objects);
    if (use == Use::Keeps) uses_.fates.handed_on.unite(objects);
    if (use != Use::Reads) uses_.fates.released.unite(objects);
    const auto kind = use == Use::Reads ? Sweep::Kind::Claim : Sweep::Kind::Release;
    uses_.sweeps.push_back({position_, index, kind, std::move(objects)});
  }

  void sweep(OperandIndex index, Use use) { sweep(index, use, holders_in(operand(index))); }

  /// A release that generated code makes in case the value meets unseen code.
  void release_on_the_side(const ObjectSet& objects, bool is_expected) {
    const ObjectSet affected = is_expected ? objects : views_in(objects);
    uses_.fates.swept.unite(affected);
    uses_.fates.handed_on.unite(affected);
    uses_.fates.released.unite(affected);
  }

  void visit_probe(const Probe& probe, OperandIndex count) {
    const bool is_deferred = known_.inputs.introductions[body_.method->id].defers(position_);
    for (OperandIndex i = 0; i < count; ++i) {
      if (!probe.uses(i)) continue;
      is_deferred || body_.type(operand(i)).is_uninitialized() ? bar(operand(i))
                                                               : sweep(i, Use::Keeps);
    }
    if (probe.uses(kResultIndex)) bar(body_.result(position_));
  }

  void visit() {
    const Op op = body_.at(position_).op;
    const auto count = static_cast<OperandIndex>(body_.operands(position_).size());
    for (const Probe& probe : probes().at(position_)) {
      if (probe.looks_inside) visit_probe(probe, count);
    }
    if (family(op) == Family::Invoke) return visit_call(count);
    if (known_.inputs.introductions[body_.method->id].defers(position_) &&
        family(op) != Family::Cast && family(op) != Family::Shuffle)
      return visit_step(count);
    if (count == 0) return;
    if (op == Op::multianewarray) return visit_rows();
    if (op == Op::putfield || op == Op::putstatic) return visit_field_store(count - 1);
    if (family(op) == Family::ArrayLoad || family(op) == Family::ArrayStore) return visit_array(op);
    if (op == Op::areturn) visit_return();
  }

  /// An access to a field or an element that is put off takes its operands as a deferred call does.
  void visit_step(OperandIndex count) {
    for (OperandIndex i = 0; i < count; ++i) {
      ObjectSet objects = holders_in(operand(i));
      if (objects.empty()) continue;
      uses_.fates.given.unite(objects);
      release_on_the_side(objects, true);
      uses_.sweeps.push_back({position_, i, Sweep::Kind::ReleaseElsewhere, std::move(objects)});
    }
  }

  void visit_field_store(OperandIndex value) {
    const Field* field = link().field;
    if (field == nullptr || !field->id || types_.is_open[field->id]) sweep(value, Use::Keeps);
  }

  void visit_return() {
    // A caller that must not get a holder back has released it on the way in.
    if (body_.parameter_index(operand(0))) return;
    if (!places_.is_called_directly || places_.no_twin) return sweep(0, Use::Keeps);
    const ObjectSet objects = holders_in(operand(0));
    uses_.returned.unite(objects);
    release_on_the_side(objects, types_.is_called_from_outside[body_.method->id]);
  }

  void visit_array(Op op) {
    if (op == Op::aastore) store_in_holder(2);
    ObjectSet arrays;
    holders_in(operand(0)).for_each([&](ObjectId id) {
      if (types_.objects[id].kind == Object::Kind::Array) arrays.insert(id);
    });
    if (arrays.empty()) return;

    ContainerMethod effect{.fetches = family(op) == Family::ArrayLoad};
    if (!effect.fetches) {
      effect.stores = 2;
      uses_.fates.filled.unite(arrays);
    } else if (can_name(known_.inputs.program, *body_.method->owner,
                        body_.type(body_.result(position_))) == Answer::No) {
      uses_.fates.unusable.unite(arrays);
    }
    const bool has_others = types_.of(body_, operand(0)).contains(kUnknownObject);
    uses_.accesses.push_back({position_, effect, std::move(arrays), has_others});
  }

  void visit_receiver() {
    const ObjectSet holders = holders_in(operand(0));
    if (holders.empty() || is_from_open_field(operand(0))) return;
    const MemberRef callee = body_.member(position_);
    ElementAccess access{position_, {}, {}, false};
    ObjectSet read;
    ObjectSet unmodelled;
    const ContainerModel* last_model = nullptr;
    const ContainerMethod* method = nullptr;
    holders.for_each([&](ObjectId id) {
      const Object& object = types_.objects[id];
      if (object.kind != Object::Kind::View &&
          is_subtype(known_.inputs.program, object.type, link().owner) == Answer::No) {
        return;
      }
      if (std::exchange(last_model, object.model) != object.model) {
        method = object.model == nullptr ? nullptr : object.model->find(callee);
      }
      if (method == nullptr) return unmodelled.insert(id);
      if (method->reads) read.insert(id);
      if (method->stores) uses_.fates.filled.insert(id);
      if (method->stores) access.effect.stores = method->stores;
      access.effect.fetches |= method->fetches;
      access.effect.changes |= method->changes;
      access.effect.result_may_write |= method->result_may_write;
      access.objects.insert(id);
    });
    sweep(0, Use::Reads, std::move(read));
    // Whoever calls a method of a container is using it, and so holds any lock that guards it.
    sweep(0, std::max(link().model.use(0), Use::Works), std::move(unmodelled));
    if (access.objects.empty()) return;
    access.has_other_receivers = !types_.of(body_, operand(0)).minus(holders).empty();
    uses_.accesses.push_back(std::move(access));
  }

  /// Whether operand 0 is sure to be a holder whose elements outside code never sees. Another
  /// holder can then be stored in it as it is.
  bool keeps_elements_inside() const {
    const ObjectSet& objects = types_.of(body_, operand(0));
    bool inside = !objects.empty();
    objects.for_each([&](ObjectId id) {
      const SetId elements = types_.objects[id].elements;
      inside = inside && elements && !types_.of(elements).contains(kUnknownObject);
    });
    return inside;
  }

  void store_in_holder(OperandIndex index) {
    ObjectSet objects = holders_in(operand(index));
    if (!objects.empty() && !keeps_elements_inside()) sweep(index, Use::Keeps, std::move(objects));
  }

  /// The rows of a new array are in it from the start, with no store at which to release them.
  void visit_rows() {
    const Site site{body_.method->id, position_};
    bool inside = true;
    holders_in(body_.result(position_)).for_each([&](ObjectId array) {
      // Each dimension is numbered right after the one that holds it.
      for (ObjectId rows(array.index() + 1);
           rows.index() < types_.objects.size() && types_.objects[rows].site == site;
           array = std::exchange(rows, ObjectId(rows.index() + 1))) {
        inside = inside && !types_.of(types_.objects[array].elements).contains(kUnknownObject);
        if (!inside) uses_.fates.unusable.insert(rows);
      }
    });
  }

  void capture(OperandIndex index, const ObjectSet& objects) {
    const MethodId lambda = places_.targets(places_.route(position_)).front().method->id;
    if (std::ranges::count(types_.returned_parameters[lambda], index) > 0)
      return sweep(index, Use::Keeps, objects);
    if (!escaping_lambdas_) escaping_lambdas_ = escaping_lambdas(known_.inputs, body_);
    const bool escapes = std::ranges::binary_search(*escaping_lambdas_, body_.result(position_));
    (escapes ? uses_.fates.captured : uses_.fates.captured_by_synchronous_lambda).unite(objects);
  }

  void pass_outside(OperandIndex index, bool dispatches, ObjectSet objects) {
    // The policy describes library code. An implementation in the input may do anything.
    const bool is_library = link().method == nullptr || !link().method->id;
    const Use use = is_library ? link().model.use(index) : Use::Keeps;
    const bool may_be_overridden = dispatches && !is_final(link().method);
    sweep(index, may_be_overridden ? std::min(use, Use::Works) : use, std::move(objects));
  }

  void visit_marker(const IntroductionRule& rule, OperandIndex count) {
    for (OperandIndex i = 0; i < count; ++i) {
      if (i != rule.operand || rule.shape == IntroductionRule::Shape::AroundValue)
        sweep(i, Use::Keeps);
    }
  }

  void visit_call(OperandIndex count) {
    const MethodIntroductions& introductions = known_.inputs.introductions[body_.method->id];
    const Introduction* introduction = introductions.at(position_);
    if (introduction != nullptr && introduction->is_bare_marker(position_)) {
      return visit_marker(*introduction->rule, count);
    }
    const bool is_deferred = introductions.defers(position_);
    const bool dispatches = count > 0 && !is_deferred && is_virtual(body_, position_, link());
    if (dispatches) visit_receiver();
    // A call that may reach a modelled container gets a Holder route in place of its guards.
    const bool is_access = !uses_.accesses.empty() && uses_.accesses.back().position == position_;
    const Route& route = places_.route(position_);
    const Kind kind = is_access ? Kind::Blocked : route.kind;

    for (OperandIndex i = dispatches ? 1 : 0; i < count && kind != Kind::Direct; ++i) {
      ObjectSet objects = holders_in(operand(i));
      if (objects.empty() || body_.type(operand(i)).is_uninitialized()) continue;
      if (is_access && uses_.accesses.back().effect.stores == i) {
        store_in_holder(i);
      } else if (kind == Kind::Capture) {
        capture(i, objects);
      } else if (kind == Kind::Guarded || is_deferred) {
        if (is_deferred) uses_.fates.given.unite(objects);
        release_on_the_side(objects, is_deferred || route.may_miss);
        uses_.sweeps.push_back({position_, i, Sweep::Kind::ReleaseElsewhere, std::move(objects)});
      } else {
        pass_outside(i, dispatches, std::move(objects));
      }
    }

    // A result that comes through a method's original has been released there.
    const ValueId result = body_.result(position_);
    bool uses_original = kind == Kind::Guarded ? route.may_miss : kind == Kind::Blocked;
    if (is_access) uses_original = uses_.accesses.back().has_other_receivers;
    if (result && !body_.values[result].source && uses_original && !link().model.returns) {
      const ObjectSet objects = holders_in(result);
      release_on_the_side(objects.minus(views_in(objects)), true);
    }
  }

  const PlaceInputs& known_;
  const SetTypes& types_;
  const MethodPlaces& places_;
  const Body& body_;
  HolderUses uses_;
  std::optional<std::vector<ValueId>> escaping_lambdas_;
  Position position_ = 0;
};

}  // namespace

void HolderFates::unite(const HolderFates& other) {
  captured.unite(other.captured);
  captured_by_synchronous_lambda.unite(other.captured_by_synchronous_lambda);
  given.unite(other.given);
  handed_on.unite(other.handed_on);
  swept.unite(other.swept);
  released.unite(other.released);
  filled.unite(other.filled);
  unusable.unite(other.unusable);
}

HolderUses find_holder_uses(const PlaceInputs& known, const MethodPlaces& places,
                            const Body& body) {
  return UseFinder(known, places, body).find();
}

}  // namespace proxyc
