#include "core/solve/holder_uses.h"

#include <algorithm>

#include "core/program/subtyping.h"
#include "core/solve/dispatch.h"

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
    if (known_.inputs.sealed.contains(body_.method->id)) {
      for (const ValueId value : body_.values.ids()) uses_.fates.unusable.unite(holders_in(value));
    }
    return std::move(uses_);
  }

 private:
  const Link& link() const { return known_.inputs.links.at(body_, position_); }
  ValueId operand(OperandIndex index) const { return body_.operands(position_)[index]; }

  ObjectSet holders_in(ValueId value) const {
    return types_.of(body_, value).intersection(types_.objects.holders_and_views());
  }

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

  void visit() {
    const Op op = body_.at(position_).op;
    const auto count = static_cast<OperandIndex>(body_.operands(position_).size());
    if (family(op) == Family::Invoke) return visit_call(count);
    if (count == 0) return;
    if (op == Op::putfield || op == Op::putstatic) return visit_field_store(count - 1);
    if (family(op) == Family::ArrayLoad || family(op) == Family::ArrayStore) return visit_array(op);
    if (op == Op::areturn) visit_return();
  }

  void visit_field_store(OperandIndex value) {
    const Field* field = link().field;
    if (field == nullptr || !field->id || types_.is_open[field->id])
      return sweep(value, Use::Keeps);
    uses_.fates.shared.unite(holders_in(operand(value)));
  }

  void visit_return() {
    if (!places_.is_called_directly || places_.no_twin) return sweep(0, Use::Keeps);
    const ObjectSet objects = holders_in(operand(0));
    uses_.returned.unite(objects);
    release_on_the_side(objects, types_.is_called_from_outside[body_.method->id]);
  }

  void visit_array(Op op) {
    if (op == Op::aastore) sweep(2, Use::Keeps);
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
    const MemberRef callee = body_.member(position_);
    ElementAccess access{position_, {}, {}, false};
    ObjectSet read;
    ObjectSet unmodelled;
    const ContainerModel* last_model = nullptr;
    const ContainerMethod* method = nullptr;
    const ObjectSet holders = holders_in(operand(0));
    holders.for_each([&](ObjectId id) {
      const Object& object = types_.objects[id];
      if (object.kind != Object::Kind::View &&
          is_subtype(known_.inputs.program, object.type, callee.owner) == Answer::No) {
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
      access.objects.insert(id);
    });
    sweep(0, Use::Reads, std::move(read));
    // Whoever calls a method of a container is using it, and so holds any lock that guards it.
    sweep(0, std::max(link().rules.operand(0).use, Use::Works), std::move(unmodelled));
    if (access.objects.empty()) return;
    access.has_other_receivers = !types_.of(body_, operand(0)).minus(holders).empty();
    uses_.accesses.push_back(std::move(access));
  }

  /// Whether a lambda is only called here, or by methods that are done with it when they return.
  bool runs_in_place(ValueId lambda) const {
    const auto is_lambda = [&](ValueId value) { return body_.origin(value) == lambda; };
    for (const PhiInput& input : body_.phi_inputs) {
      if (is_lambda(input.value) && !is_lambda(input.phi)) return false;
    }
    for (Position position = 0; position < body_.code.size(); ++position) {
      const auto operands = body_.operands(position);
      const Op op = body_.at(position).op;
      const auto uses = std::ranges::count_if(operands, is_lambda);
      if (uses == 0 || op == Op::aload || op == Op::astore || family(op) == Family::Shuffle)
        continue;
      if (family(op) != Family::Invoke || is_deferred(position)) return false;
      // A default method, such as `andThen`, could keep its receiver.
      const Link& callee = known_.inputs.links.at(body_, position);
      const bool calls_it = op == Op::invokeinterface && uses == 1 && is_lambda(operands.front()) &&
                            callee.method != nullptr && callee.method->is(kAbstract);
      if (!calls_it && !callee.rules.calls_back_in_place) return false;
    }
    return true;
  }

  bool is_deferred(Position call) const {
    const Introduction* introduction = known_.inputs.introductions[body_.method->id].at(call);
    return introduction != nullptr && introduction->timing == Timing::Deferred;
  }

  void visit_marker(const IntroductionRule& rule, OperandIndex count) {
    for (OperandIndex i = 0; i < count; ++i) {
      if (i != rule.operand || rule.shape == IntroductionRule::Shape::AroundValue)
        sweep(i, Use::Keeps);
    }
  }

  void visit_call(OperandIndex count) {
    const Introduction* introduction = known_.inputs.introductions[body_.method->id].at(position_);
    if (introduction != nullptr && introduction->marker == position_) {
      return visit_marker(*introduction->rule, count);
    }
    const bool dispatches =
        count > 0 && !is_deferred(position_) && is_virtual(body_, position_, link());
    if (dispatches) visit_receiver();
    // A call that may reach a modelled container gets a Holder route in place of its guards.
    const bool is_access = !uses_.accesses.empty() && uses_.accesses.back().position == position_;
    const Route& route = places_.route(position_);
    const Kind kind = is_access ? Kind::Blocked : route.kind;

    for (OperandIndex i = dispatches ? 1 : 0; i < count; ++i) {
      ObjectSet objects = holders_in(operand(i));
      if (objects.empty() || body_.type(operand(i)).is_uninitialized()) continue;
      if (kind == Kind::Capture) {
        (runs_in_place(body_.result(position_)) ? uses_.fates.lent : uses_.fates.shared)
            .unite(objects);
      } else if (kind == Kind::Guarded) {
        release_on_the_side(objects, route.may_miss);
        uses_.sweeps.push_back({position_, i, Sweep::Kind::ReleaseIfUnguarded, std::move(objects)});
      } else if (kind != Kind::Direct) {
        // The policy describes library code. An implementation in the input may do anything.
        const bool is_library = link().method == nullptr || !link().method->id;
        const Use use =
            is_deferred(position_) || !is_library ? Use::Keeps : link().rules.operand(i).use;
        const bool may_be_overridden = dispatches && !is_final(link().method);
        sweep(i, may_be_overridden ? std::min(use, Use::Works) : use, std::move(objects));
      }
    }

    // A result that comes through a method's original has been released there.
    const ValueId result = body_.result(position_);
    const bool uses_original = kind == Kind::Guarded ? route.may_miss : kind == Kind::Blocked;
    if (result && !body_.values[result].source && uses_original && !link().rules.returns) {
      const ObjectSet objects = holders_in(result);
      release_on_the_side(objects.minus(views_in(objects)), true);
    }
  }

  const PlaceInputs& known_;
  const SetTypes& types_;
  const MethodPlaces& places_;
  const Body& body_;
  HolderUses uses_;
  Position position_ = 0;
};

}  // namespace

void HolderFates::unite(const HolderFates& other) {
  shared.unite(other.shared);
  lent.unite(other.lent);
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
