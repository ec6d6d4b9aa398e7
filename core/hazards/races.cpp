#include "core/hazards/races.h"

#include <algorithm>
#include "core/hazards/conflicts.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;
using Root = ObjectPath::Root;

constexpr unsigned kMaxHops = 4;

/// Asks the models about the constructor or factory that made an object.
class Origins {
 public:
  Origins(PendingCall& call, Trait trait) : call_(call), trait_(trait) {}

  bool has_trait(const Body& body, const ObjectPath& path, unsigned hops = 0) const {
    if (hops == kMaxHops) return false;
    for (const PathStep field : path.steps()) {
      if (field != kElementStep && field->id && is_given_such(*field, hops + 1)) return true;
    }
    return path.root == Root::Value && is_such(body, path.value, hops + 1);
  }

 private:
  bool is_such(const Body& body, ValueId value, unsigned hops) const {
    if (value.index() < body.parameters.last) return is_passed_such(body, value.index(), hops);
    for (Position position = 0; position < body.code.size(); ++position) {
      const ValueId result = body.result(position);
      if (family(body.at(position).op) != Family::Invoke || !result) continue;
      // A wrapper such as synchronizedList goes by the name of what it wraps.
      if (call_.effects.in(body.method->id).path_of(result) == ObjectPath::of(value) &&
          call_.effects.of_call(body, position).has(trait_))
        return true;
    }
    return false;
  }

  bool has_trait(const Body& body, ValueId value, unsigned hops) const {
    return has_trait(body, call_.effects.in(body.method->id).path_of(value), hops);
  }

  bool is_passed_such(const Body& body, unsigned parameter, unsigned hops) const {
    return std::ranges::any_of(
        nested_callers(call_.analysis, body.method->id), [&](const CallSite* site) {
          const MethodId caller = call_.analysis.calls->method(site->caller);
          const ObjectPath given = call_.effects.in(caller)
                                       .arguments_for(site->position, *body.method)
                                       .bind(ObjectPath::parameter(parameter));
          return has_trait(call_.analysis.bodies[caller], given, hops);
        });
  }

  bool is_given_such(const Field& field, unsigned hops) const {
    for (const Method& method : field.owner->methods) {
      const Body& body = call_.analysis.bodies[method.id];
      for (Position position = 0; position < body.code.size(); ++position) {
        const Op op = body.at(position).op;
        if ((op == Op::putfield || op == Op::putstatic) && !body.operands(position).empty() &&
            call_.analysis.links.at(body, position).field == &field &&
            has_trait(body, body.operands(position).back(), hops))
          return true;
      }
    }
    return false;
  }

  PendingCall& call_;
  Trait trait_;
};

/// Whether `seen` takes in what `write` changes.
bool overlaps(const Touch& write, const Touch& seen) {
  if (write.mode != Mode::Write || !write.object.is_definite()) return false;
  if (!seen.is_deep) return seen.object == write.object && seen.member == write.member;
  // Unknown code is taken to look at what it is given, and not at all that can be reached from it.
  const int distance = write.object.length - seen.object.length;
  return seen.object.is_definite() && seen.object.leads_to(write.object) &&
         (seen.mode == Mode::Read || distance <= 1);
}

class RaceTest {
 public:
  RaceTest(PendingCall& call, const Activation& activation)
      : call_(call), body_(*activation.body) {}

  bool operator()(const Touch& own, const Touch& other, Site site) const {
    if (other.mode > Mode::Use || (!overlaps(own, other) && !overlaps(other, own))) return false;
    const Touch& write = overlaps(own, other) ? own : other;
    if ((own.is_synchronized && other.is_synchronized) ||
        (write.is_synchronized && write.member == nullptr) || call_.reach.is_awaited_by(site))
      return false;
    if (write.member == nullptr &&
        Origins(call_, Trait::MakesThreadSafe).has_trait(body_, write.object))
      return false;
    return !starts_call(site) || (is_unordered() && !is_of_array(write));
  }

  bool starts_call(Site site) const {
    return call_.analysis.introductions[site.method].defers(site.position) ||
           call_.effects.in(site.method).at(site.position).has(Trait::Starts);
  }

 private:
  /// Whether two of these calls can run at once.
  bool is_unordered() const {
    const Introduction& introduction = call_.introduction;
    if (!introduction.rule->is_concurrent) return false;
    if (!introduction.marker || introduction.rule->operand == 0) return true;
    const ValueId executor = call_.body.operands(*introduction.marker).front();
    return !Origins(call_, Trait::MakesSerial)
                .has_trait(call_.body, call_.effects.in(call_.body.method->id).path_of(executor));
  }

  /// Calls that share an array usually have an element each.
  bool is_of_array(const Touch& touch) const {
    const Field* field = touch.object.last_field();
    return field != nullptr ? field->descriptor.starts_with('[')
                            : touch.object.value && body_.type(touch.object.value).is_array();
  }

  PendingCall& call_;
  const Body& body_;
};

}  // namespace

std::optional<Hazard> find_race(PendingCall& call) {
  for (const Activation& activation : call.activations) {
    std::vector<Touch> own = activation.touches;
    std::erase_if(own, [](const Touch& touch) { return touch.mode > Mode::Use; });
    const RaceTest test(call, activation);
    const std::optional<Conflict> conflict = find_conflict(call, activation, own, test);
    if (!conflict) continue;
    const bool call_writes = overlaps(conflict->own, conflict->other);
    const Touch& write = call_writes ? conflict->own : conflict->other;
    return Hazard{.kind = HazardKind::RacingWrite,
                  .other = conflict->site,
                  .member = write.member != nullptr ? write.member : write.object.last_field(),
                  .call_writes = call_writes,
                  .other_is_deferred = test.starts_call(conflict->site)};
  }
  return std::nullopt;
}

}  // namespace proxyc
