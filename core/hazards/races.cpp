#include "core/hazards/races.h"

#include <algorithm>
#include "core/effects/origins.h"
#include "core/hazards/conflicts.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;

bool is_made_with(PendingCall& call, Trait trait, const Body& body, const ObjectPath& object) {
  return is_made_with(call.effects, trait, body.method->id, object, [&](MethodId method) {
    std::vector<std::pair<MethodId, Position>> calls;
    for (const CallSite* site : nested_callers(call.analysis, method))
      calls.emplace_back(call.analysis.calls->method(site->caller), site->position);
    return calls;
  });
}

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
    if (write.member == nullptr && is_made_with(call_, Trait::MakesThreadSafe, body_, write.object))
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
    if (!introduction.rule->leaves_thread()) return false;
    if (!introduction.marker || introduction.rule->operand == 0) return true;
    const ValueId executor = call_.body.operands(*introduction.marker).front();
    return !is_made_with(call_, Trait::MakesSerial, call_.body,
                         call_.effects.in(call_.body.method->id).path_of(executor));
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
