#include "core/hazards/unclaimed.h"

#include <algorithm>
#include <map>

namespace proxyc {
namespace {

constexpr unsigned kMaxScopeDistance = 6;

/// Whether every way to the method that is in sight lies in a scope, which sees to the failure.
bool is_in_scope(PendingCall& call, MethodId method, unsigned distance = 0) {
  const std::vector<const CallSite*> callers = nested_callers(call.analysis, method);
  return !callers.empty() && distance < kMaxScopeDistance &&
         std::ranges::all_of(
             callers,
             [&](const CallSite* site) {
               const MethodId caller = call.analysis.calls->method(site->caller);
               return call.effects.of_call(call.analysis.bodies[caller], site->position)
                          .has(Trait::Scopes) ||
                      is_in_scope(call, caller, distance + 1);
             });
}

/// Looks for a return that leaves the proxy behind, on a path that can be taken.
class ReturnSearch {
 public:
  ReturnSearch(PendingCall& call, const Activation& activation)
      : call_(call), activation_(activation), body_(*activation.body) {
    for (Position position = 0; position < activation.site; ++position) {
      if (tested_value(position) && body_.at(position).target() > activation.site)
        not_taken_.emplace(tested_value(position), body_.at(position).op);
    }
  }

  std::optional<Position> run() const {
    std::vector<bool> is_seen(body_.code.size());
    for (std::vector<Position> work{activation_.start}; !work.empty();) {
      const Position position = work.back();
      work.pop_back();
      if (is_seen[position] || !activation_.is_passed[position] || asks_holder(position)) continue;
      is_seen[position] = true;
      const Instruction& instruction = body_.at(position);
      if (family(instruction.op) == Family::Return && !returns_proxy(call_, body_, position))
        return position;
      if (const auto known = not_taken_.find(tested_value(position));
          position > activation_.site && known != not_taken_.end()) {
        work.push_back(known->second == instruction.op ? position + 1 : instruction.target());
      } else {
        for_each_successor(body_, position, [&](Position next) { work.push_back(next); });
      }
    }
    return std::nullopt;
  }

 private:
  /// Of a branch on a flag, or on null.
  ValueId tested_value(Position position) const {
    const Op op = body_.at(position).op;
    const bool is_test =
        op == Op::ifeq || op == Op::ifne || op == Op::ifnull || op == Op::ifnonnull;
    return is_test && !body_.operands(position).empty()
               ? body_.identity(body_.operands(position).front())
               : ValueId();
  }

  /// Code that asks whether the holder is empty is on its way to the claims.
  bool asks_holder(Position position) const {
    const Route& route = call_.analysis.places.methods[activation_.method()].route(position);
    if (route.kind != Route::Kind::Holder || route.stores ||
        !call_.reach.is_in_any(activation_.method(), route.holders))
      return false;
    const Position end = body_.block_at(position).end;
    return end - position <= 3 && family(body_.at(end - 1).op) == Family::Branch;
  }

  PendingCall& call_;
  const Activation& activation_;
  const Body& body_;
  std::map<ValueId, Op> not_taken_;  // The branches that guard the marker.
};

bool is_continued(const PendingCall& call, const Activation& activation) {
  return std::ranges::any_of(call.activations, [&](const Activation& each) {
    return each.callee == &activation && each.has_proxy;
  });
}

}  // namespace

std::optional<Hazard> find_unclaimed(PendingCall& call) {
  const Introduction& introduction = call.introduction;
  if (!introduction.rule->leaves_thread() || introduction.rule->handler || !introduction.proxy ||
      !call.own.may_fail() || call.reach.is_controlled() ||
      (call.reach.is_kept() && call.reach.has_claims()))
    return std::nullopt;
  for (const Activation& activation : call.activations) {
    // A holder that is left behind may be the caller's.
    if (!activation.has_proxy || activation.reached.empty() ||
        (call.reach.enters_holder() && is_continued(call, activation)))
      continue;
    const std::optional<Position> exit = ReturnSearch(call, activation).run();
    if (exit && !is_in_scope(call, activation.method()))
      return Hazard{HazardKind::MayGoUnclaimed, Site{activation.method(), *exit}};
  }
  return std::nullopt;
}

}  // namespace proxyc
