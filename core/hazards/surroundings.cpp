#include "core/hazards/surroundings.h"

#include <algorithm>
#include "core/ir/exceptions.h"
#include "core/ir/interpreter.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Mode = Touch::Mode;

constexpr std::size_t kMaxEnclosing = 64;

/// The first instruction that the call is pending at, and that lies outside something.
std::optional<Position> first_outside(const Activation& activation, auto is_inside) {
  const auto found = std::ranges::find_if_not(activation.reached, is_inside);
  return found == activation.reached.end() ? std::nullopt : std::optional(*found);
}

// Transactions.

/// An annotation may also stand on a method that this one overrides.
Traits traits_of(EffectAnalysis& effects, const Method& method) {
  if (method.is(kPrivate | kStatic) || method.is_constructor()) return {};
  Traits traits = effects.model_of(method, *method.owner).traits;
  for (const Method* overridden : overridden_methods(effects.program(), method)) {
    if (overridden->id) traits.add(effects.model_of(*overridden, *overridden->owner).traits);
  }
  return traits;
}

std::optional<Position> transaction_begun_before(PendingCall& call, Site site) {
  const Body& body = call.analysis.bodies[site.method];
  for (Position position = 0; position < site.position; ++position) {
    const Op op = body.at(position).op;
    if (family(op) != Family::Invoke || op == Op::invokedynamic) continue;
    const Method* callee = call.analysis.links.at(body, position).method;
    if (callee != nullptr &&
        call.effects.model_of(*callee, *callee->owner).traits.has(Trait::BeginsTransaction))
      return position;
  }
  return std::nullopt;
}

bool runs_transaction(PendingCall& call, Site site) {
  const Body& body = call.analysis.bodies[site.method];
  return call.effects.of_call(body, site.position).has(Trait::RunsTransaction);
}

/// Where a transaction starts that may be open when the marker is reached.
std::optional<Site> enclosing_transaction(PendingCall& call) {
  std::vector<Site> sites{{call.body.method->id, call.introduction.first}};
  for (std::size_t next = 0; next < sites.size(); ++next) {
    const Site site = sites[next];
    if (const auto begin = transaction_begun_before(call, site)) return Site{site.method, *begin};
    const Traits traits = traits_of(call.effects, *call.analysis.bodies[site.method].method);
    if (traits.has(Trait::HasNoTransaction)) continue;
    if (traits.has(Trait::RunsTransaction)) return Site{site.method, 0};
    for (const CallSite* caller : nested_callers(call.analysis, site.method)) {
      const Site outer{call.analysis.calls->method(caller->caller), caller->position};
      if (caller->kind == CallSite::Kind::Callback && runs_transaction(call, outer)) return outer;
      if (sites.size() < kMaxEnclosing && std::ranges::count(sites, outer) == 0)
        sites.push_back(outer);
    }
  }
  return std::nullopt;
}

/// A lazy call runs on the thread that claims it, so it is enough that the claim comes in time.
std::optional<Site> transaction_before_claim(PendingCall& call) {
  for (const Activation& activation : call.activations) {
    const Site site{activation.method(), activation.site};
    if (activation.is_callback && runs_transaction(call, site)) return site;
    const Traits traits = traits_of(call.effects, *activation.body->method);
    if (activation.returns_pending && traits.has(Trait::RunsTransaction) &&
        !traits.has(Trait::HasNoTransaction))
      return Site{site.method, 0};
  }
  return std::nullopt;
}

// Locks.

/// Whether it is of state that other threads may have too, and that has no protection of its own.
bool is_of_shared_state(BodyEffects& code, const Touch& touch) {
  const bool is_own_field =
      touch.member != nullptr && touch.member->owner->id && !touch.member->is(kVolatile);
  return touch.mode <= Mode::Write && (!touch.is_synchronized || is_own_field) &&
         touch.object.root != ObjectPath::Root::Unknown && code.is_known_outside(touch.object) &&
         !(touch.is_deep && touch.object == touch.object.start());
}

/// A lock was meant for the call if that uses shared state, or if nothing else under the lock does.
bool is_meant_for_call(PendingCall& call, const Activation& activation,
                       const CriticalSection& section) {
  BodyEffects& code = call.effects.in(activation.method());
  const auto is_shared = [&](const Touch& touch) { return is_of_shared_state(code, touch); };
  if (std::ranges::any_of(activation.touches, is_shared)) return true;
  if (!call.own.has(Trait::Opaque) && !call.own.has(Trait::Blocks) && !call.own.has(Mode::Write))
    return false;
  for (Position position = 0; position < activation.body->code.size(); ++position) {
    if (section.holds(position) && position != activation.site &&
        std::ranges::any_of(code.at(position).touches, is_shared))
      return false;
  }
  return true;
}

// Handlers.

bool may_throw(const Program& program, const Effects& effects, Type caught) {
  return std::ranges::any_of(effects.thrown, [&](Type thrown) {
    return is_subtype(program, thrown, caught) == Answer::Yes ||
           (is_checked(program, thrown) && is_subtype(program, caught, thrown) == Answer::Yes);
  });
}

bool covers(const Body& body, const Handler& clause, Position position) {
  return std::ranges::any_of(body.code.handlers, [&](const Handler& part) {
    return part.target == clause.target && part.covers(position);
  });
}

/// Code that cannot be read may throw any unchecked exception. But a clause for one kind of those
/// was meant for another statement, if that is known to throw it.
bool is_meant_for_call(PendingCall& call, const Activation& activation, const Handler& clause,
                       Type caught) {
  const Program& program = call.analysis.program;
  if (may_throw(program, call.own, caught)) return true;
  if (!call.own.may_throw_anything && !call.own.has(Mode::Call)) return false;
  const Type unchecked = program.types().reference("java/lang/RuntimeException");
  if (is_subtype(program, unchecked, caught) == Answer::Yes) return true;
  if (is_subtype(program, caught, unchecked) == Answer::No) return false;
  BodyEffects& code = call.effects.in(activation.method());
  for (Position position = 0; position < activation.body->code.size(); ++position) {
    if (position != activation.site && covers(*activation.body, clause, position) &&
        may_throw(program, code.at(position), caught))
      return false;
  }
  return true;
}

}  // namespace

std::optional<Hazard> find_left_transaction(PendingCall& call) {
  if (!call.own.has(Trait::JoinsTransaction)) return std::nullopt;
  const std::optional<Site> start = call.introduction.rule->leaves_thread()
                                        ? enclosing_transaction(call)
                                        : transaction_before_claim(call);
  return start ? std::optional(Hazard{HazardKind::LeavesTransaction, start}) : std::nullopt;
}

std::optional<Hazard> find_outlived_lock(PendingCall& call) {
  for (const Activation& activation : call.activations) {
    for (const CriticalSection& section : (*call.analysis.sections)[activation.method()]) {
      if (!section.holds(activation.site)) continue;
      const bool is_left = section.kind == CriticalSection::Kind::Method
                               ? activation.returns_pending
                               : first_outside(activation, [&](Position at) {
                                   return section.holds(at);
                                 }).has_value();
      if (is_left && is_meant_for_call(call, activation, section))
        return Hazard{HazardKind::OutlivesLock, Site{activation.method(), section.entry}};
    }
  }
  return std::nullopt;
}

std::optional<Hazard> find_outlived_handler(PendingCall& call) {
  if (call.introduction.rule->handler || !call.own.may_fail()) return std::nullopt;
  const Program& program = call.analysis.program;
  for (const Activation& activation : call.activations) {
    const Body& body = *activation.body;
    for (const Handler& clause : body.code.handlers) {
      if (!clause.covers(activation.site) || !is_catch_clause(body, clause)) continue;
      const Type caught = caught_type(program.types(), body.pool(), clause);
      if (first_outside(activation, [&](Position at) { return covers(body, clause, at); }) &&
          is_meant_for_call(call, activation, clause, caught)) {
        return Hazard{HazardKind::OutlivesHandler, Site{activation.method(), clause.target},
                      nullptr, caught};
      }
    }
  }
  return std::nullopt;
}

}  // namespace proxyc
