#include <algorithm>

#include "core/ir/adaptations.h"
#include "core/program/subtyping.h"
#include "core/solve/dispatch.h"
#include "core/solve/place_choice.h"

namespace proxyc {
namespace {

using Kind = Route::Kind;

Route blocked(Reason reason) {
  return {.reason = reason};
}

class Router {
 public:
  Router(const PlaceInputs& known, const Places& places, const Body& body, MethodPlaces& out)
      : known_(known),
        program_(known.inputs.program),
        places_(places),
        body_(body),
        caller_(*body.method->owner),
        out_(out),
        introductions_(known.inputs.introductions[body.method->id]) {}

  void route_all() {
    out_.routes.emplace_back();
    out_.route_by_position.resize(body_.code.size());
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Unreachable) continue;
      for (position_ = block.first; position_ < block.end; ++position_) {
        const Route route = choose();
        if (route.kind == Kind::Blocked && route.reason == Reason::OutsideCall) continue;
        out_.route_by_position[position_] = static_cast<std::uint16_t>(out_.routes.size());
        out_.routes.push_back(route);
      }
    }
  }

 private:
  const Link& link() const { return known_.inputs.links.at(body_, position_); }
  bool is_nameable(Type type) const { return can_name(program_, caller_, type) != Answer::No; }

  Route choose() {
    const Op op = body_.at(position_).op;
    if (family(op) == Family::ArrayStore) return blocked(Reason::VisibleHolder);
    if (family(op) == Family::Field) return field_route();
    if (family(op) != Family::Invoke) return {};

    const Introduction* introduction = introductions_.at(position_);
    if (introduction != nullptr &&
        !(introduction->wraps_in_place() && introduction->first == position_)) {
      return {};
    }
    if (known_.inputs.sealed.contains(body_.method->id)) return blocked(out_.why_pinned);
    if (op == Op::invokedynamic) return capture_route();
    if (introduction == nullptr && known_.inputs.capabilities.boxes_proxies &&
        adaptation_at(body_, position_) == Adaptation::Box && box_may_travel()) {
      return {.kind = Kind::Boxing};
    }
    return is_virtual(body_, position_, link()) ? guarded_route() : direct_route();
  }

  Route field_route() const {
    const Field* field = link().field;
    if (field == nullptr || !field->id) return blocked(Reason::SharedField);
    if (const std::optional<Reason> reason = places_.fields[field->id]) return blocked(*reason);
    return {.kind = Kind::Field};
  }

  /// If the box goes straight to code that claims it, the primitive is better claimed, since that
  /// can be written back to its variable.
  bool box_may_travel() const {
    const ValueId box = body_.result(position_);
    for (Position use = position_ + 1; use < body_.code.size(); ++use) {
      const auto operands = body_.operands(use);
      const auto found =
          std::ranges::find_if(operands, [&](ValueId v) { return body_.origin(v) == box; });
      if (found == operands.end()) continue;
      if (family(body_.at(use).op) != Family::Invoke || introductions_.at(use) != nullptr)
        return true;
      const Link& callee = known_.inputs.links.at(body_, use);
      const OperandRule rule =
          callee.rules.operand(static_cast<OperandIndex>(found - operands.begin()));
      const bool may_store = is_virtual(body_, use, callee) &&
                             !known_.types.of(body_, operands.front())
                                  .intersection(known_.types.objects.holders_and_views())
                                  .empty();
      return rule.accepts_proxy || may_store || callee.lambda ||
             (callee.method != nullptr && callee.method->id);
    }
    return true;
  }

  Route with_targets(Kind kind, std::span<const Target> targets) {
    const std::size_t first = out_.all_targets.size();
    out_.all_targets.insert(out_.all_targets.end(), targets.begin(), targets.end());
    const MethodPlaces& callee = places_.methods[targets.front().method->id];
    const auto leads_back = [&](const Target& target) {
      return known_.cycles.is_recursive(CallSites::of(body_.method->id),
                                        CallSites::of(target.method->id));
    };
    return {.kind = kind,
            .reason = callee.no_twin.value_or(callee.why_parameter_is_coerced),
            .is_recursive = std::ranges::any_of(targets, leads_back),
            .targets = Slice::since(first, out_.all_targets)};
  }

  std::optional<Reason> why_unreachable(const Method& target) const {
    if (target.owner->is_interface() && caller_.file.major_version < kJava8)
      return Reason::OldClass;
    const ValueId result = target.is_constructor() ? ValueId() : body_.result(position_);
    if (!is_nameable(target.owner->type) || (result && !is_nameable(body_.type(result)))) {
      return Reason::Inaccessible;
    }
    return std::nullopt;
  }

  Route unfollowed(const Method* target) const {
    if (target != nullptr && target->is(kNative)) return blocked(Reason::NativeCall);
    return blocked(target != nullptr && target->id ? Reason::Rivals : Reason::OutsideCall);
  }

  Route direct_route() {
    const Target target{nullptr, bound_target(program_, body_, position_, link())};
    if (!is_followed(target.method)) return unfollowed(target.method);
    if (const std::optional<Reason> reason = why_unreachable(*target.method))
      return blocked(*reason);
    const bool is_guarded = can_be_intercepted(*target.method) && !why_no_guard();
    return with_targets(is_guarded ? Kind::Guarded : Kind::Direct, std::span(&target, 1));
  }

  /// A test may mock a static method by instrumenting its original.
  bool can_be_intercepted(const Method& target) const {
    return target.is(kStatic) && !target.is(kPrivate | kSynthetic) && &target != body_.method &&
           !places_.methods[target.id].no_twin;
  }

  Route capture_route() {
    const std::optional<Lambda>& lambda = link().lambda;
    if (!lambda) return {};
    if (lambda->is_serializable) return blocked(Reason::SerializableLambda);
    const Target target{nullptr, known_.inputs.links.of(caller_)[lambda->handle].method};
    if (!is_followed(target.method) || target.method->owner != &caller_ ||
        !target.method->is(kStatic | kPrivate) || target.method->is_constructor() ||
        body_.operands(position_).size() >
            known_.inputs.bodies[target.method->id].parameters.size()) {
      return {};
    }
    return with_targets(Kind::Capture, std::span(&target, 1));
  }

  std::optional<Reason> why_no_guard() const {
    if (!known_.inputs.capabilities.guards_calls) return Reason::Unsupported;
    if (caller_.file.major_version < (caller_.is_interface() ? kJava8 : kJava5))
      return Reason::OldClass;
    for (OperandIndex i = 0; i < body_.operands(position_).size(); ++i) {
      if (outlined_operand_type(program_, body_, position_, i) == kTop) return Reason::Inaccessible;
    }
    return std::nullopt;
  }

  /// The targets that the set types have connected the call to.
  Candidates connected_targets(const Class* receiver, bool& may_miss) const {
    const Method* resolved = link().method;
    const ObjectSet& objects = known_.types.of(body_, body_.operands(position_).front());
    Candidates found;
    if (objects.contains(kUnknownObject)) {
      found = known_.types.candidates.at({receiver, resolved});
      may_miss = !found.targets.empty() && found.targets.front().receiver != nullptr &&
                 !receiver->is(kFinal);
      return found;
    }
    objects.for_each([&](ObjectId id) {
      const Class* type = known_.types.objects[id].instance_of;
      if (found.targets.size() > kMaxGuards || type == nullptr) return;
      if (receiver == nullptr || !program_.ancestry(*type).contains(*receiver)) return;
      if (const Method* target = virtual_target(program_, *type, resolved)) {
        found.targets.push_back({type, target});
      }
    });
    if (found.targets.size() > kMaxGuards) return {.is_too_many = true};
    return found;
  }

  Route guarded_route() {
    const Class* receiver = receiver_class(program_, body_, position_, link());
    bool may_miss = false;
    Candidates found = connected_targets(receiver, may_miss);
    const bool is_declared_here = link().method != nullptr && link().method->id;
    if (found.targets.empty()) {
      if (!is_declared_here || link().method->is(kNative)) return unfollowed(link().method);
      return blocked(found.is_too_many ? Reason::ManyReceivers : Reason::UnknownReceiver);
    }
    if (const std::optional<Reason> reason = why_no_guard()) return blocked(*reason);

    Reason why_dropped = Reason::UnknownReceiver;
    may_miss |=
        0 < std::erase_if(found.targets, [&](const Target& target) {
          std::optional<Reason> reason = places_.methods[target.method->id].no_twin;
          if (!reason) reason = why_unreachable(*target.method);
          why_dropped = reason.value_or(why_dropped);
          return reason || (target.receiver != nullptr && !is_nameable(target.receiver->type));
        });
    if (found.targets.empty()) return blocked(why_dropped);
    Route route = with_targets(Kind::Guarded, found.targets);
    route.may_miss = may_miss;
    return route;
  }

  const PlaceInputs& known_;
  const Program& program_;
  const Places& places_;
  const Body& body_;
  const Class& caller_;
  MethodPlaces& out_;
  const MethodIntroductions& introductions_;
  Position position_ = 0;
};

}  // namespace

void choose_routes(const PlaceInputs& known, const Places& places, const Body& body,
                   MethodPlaces& out) {
  Router(known, places, body, out).route_all();
}

}  // namespace proxyc
