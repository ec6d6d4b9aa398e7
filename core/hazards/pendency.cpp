#include "core/hazards/pendency.h"

#include <algorithm>

namespace proxyc {
namespace {

constexpr std::size_t kMaxCallers = 8;
constexpr std::size_t kMaxActivations = 16;

class Walker {
 public:
  Walker(PendingCall& call, Activation& activation)
      : call_(call),
        activation_(activation),
        body_(*activation.body),
        code_(call.effects.in(activation.method())) {}

  void walk() {
    if (call_.reach.enters_holder()) find_claiming_loops();
    std::vector<bool> is_seen(body_.code.size());
    activation_.is_passed.resize(body_.code.size());
    const auto reach = [&](Position position) {
      if (is_seen[position]) return;
      is_seen[position] = true;
      activation_.reached.push_back(position);
    };
    reach(activation_.start);
    for (std::size_t next = 0; next < activation_.reached.size(); ++next) {
      const Position position = activation_.reached[next];
      if (ends_call(position)) continue;
      activation_.is_passed[position] = true;
      for_each_successor(body_, position, reach);
    }
  }

 private:
  /// A loop over the proxies of a holder claims them all, although on paper it may not run at all.
  void find_claiming_loops() {
    for (const Block& block : body_.blocks) {
      const Position last = block.end - 1;
      body_.code.for_each_target(body_.at(last), [&](Position first) {
        if (first > last || (first <= activation_.site && activation_.site <= last)) return;
        for (Position position = first; position <= last; ++position) {
          if (call_.reach.may_claim(activation_.method(), position))
            return claiming_loops_.push_back({first, last});
        }
      });
    }
  }

  /// To close an executor, or to await its end, waits for its calls.
  bool awaits_executor(Position position) const {
    const std::optional<Position> marker = call_.introduction.marker;
    if (activation_.callee != nullptr || !marker ||
        family(body_.at(position).op) != Family::Invoke ||
        call_.analysis.links.at(body_, position).model.locking != Locking::Waits ||
        body_.operands(position).empty() || call_.introduction.rule->operand == 0)
      return false;
    return code_.path_of(body_.operands(position).front()) ==
           code_.path_of(body_.operands(*marker).front());
  }

  bool ends_call(Position position) const {
    const auto is_inside = [&](auto loop) {
      return loop.first <= position && position <= loop.second;
    };
    return call_.reach.may_claim(activation_.method(), position) ||
           std::ranges::any_of(claiming_loops_, is_inside) || awaits_executor(position);
  }

  PendingCall& call_;
  Activation& activation_;
  const Body& body_;
  BodyEffects& code_;
  std::vector<std::pair<Position, Position>> claiming_loops_;
};

/// Whether the caller gets a proxy that the callee returns, and not its result.
bool takes_proxy(const Analysis& analysis, const CallSite& site, const Method& callee) {
  const MethodPlaces& places = analysis.places.methods[analysis.calls->method(site.caller)];
  const Route& route = places.route(site.position);
  return route.kind != Route::Kind::Capture &&
         std::ranges::count(places.targets(route), &callee, &Target::method) > 0;
}

void continue_in(PendingCall& call, const Activation& callee, const CallSite& site,
                 bool has_proxy) {
  const Body& body = call.analysis.bodies[call.analysis.calls->method(site.caller)];
  Activation next{.body = &body,
                  .site = site.position,
                  .callee = &callee,
                  .is_callback = site.kind == CallSite::Kind::Callback,
                  .start = site.position + 1,
                  .has_proxy = has_proxy};
  BodyEffects& inner = call.effects.in(callee.method());
  const Arguments arguments =
      call.effects.in(next.method()).arguments_for(site.position, *callee.body->method);
  Effects bound;
  for (const Touch& touch : callee.touches) {
    for (const Touch& seen : inner.seen_from_outside(touch)) bound.add(arguments.bind(seen));
  }
  next.touches = std::move(bound.touches);
  call.activations.push_back(std::move(next));
}

void continue_in_callers(PendingCall& call, Activation& activation) {
  const Body& body = *activation.body;
  bool is_returned = false;
  bool is_left_behind = false;
  for (const Position position : activation.reached) {
    if (!activation.is_passed[position] || family(body.at(position).op) != Family::Return) continue;
    (returns_proxy(call, body, position) ? is_returned : is_left_behind) = true;
  }
  activation.returns_pending = is_left_behind;
  if (!is_returned && !is_left_behind) return;

  for (const CallSite* site : nested_callers(call.analysis, activation.method())) {
    const bool is_taken = is_returned && takes_proxy(call.analysis, *site, *body.method);
    activation.returns_pending |= is_taken;
    const Body& caller = call.analysis.bodies[call.analysis.calls->method(site->caller)];
    const auto is_same = [&](const Activation& each) {
      return each.body == &caller && each.site == site->position;
    };
    if ((!is_taken && !is_left_behind) || call.activations.size() == kMaxActivations ||
        std::ranges::any_of(call.activations, is_same) ||
        call.effects.of_call(caller, site->position).has(Trait::Scopes))
      continue;
    continue_in(call, activation, *site,
                activation.has_proxy && (is_taken || call.reach.enters_holder()));
  }
}

}  // namespace

std::vector<const CallSite*> nested_callers(const Analysis& analysis, MethodId method) {
  const CallSites& calls = *analysis.calls;
  const Method& callee = *analysis.bodies[method].method;
  // A lambda's interface would lead to every call of any such lambda.
  const bool is_lambda = callee.is(kSynthetic) && callee.is(kPrivate);
  std::vector<const CallSite*> found;
  const auto add = [&](const CallSite* site) {
    const MethodId caller = calls.method(site->caller);
    if (caller && site->is_nested() && site->kind != CallSite::Kind::Initializer &&
        found.size() < kMaxCallers)
      found.push_back(site);
  };
  for (const CallSite* site : calls.to(CallSites::of(method))) {
    add(site);
    if (calls.method(site->caller) || site->kind != CallSite::Kind::Call || is_lambda) continue;
    for (const CallSite* outer : calls.to(site->caller)) {
      if (outer->kind == CallSite::Kind::Call) add(outer);
    }
  }
  return found;
}

bool returns_proxy(const PendingCall& call, const Body& body, Position position) {
  const MethodId method = body.method->id;
  const auto operands = body.operands(position);
  return !operands.empty() &&
         (call.reach.is_in(method, operands.front()) ||
          call.reach.is_in_any(method, call.analysis.places.methods[method].result_holders));
}

void find_activations(PendingCall& call) {
  const Introduction& introduction = call.introduction;
  Activation& own = call.activations.emplace_back(Activation{.body = &call.body,
                                                             .site = introduction.first,
                                                             .start = introduction.last + 1,
                                                             .touches = call.own.touches});
  // A claim of the introduction's own result leaves no time for anything.
  const auto labels = call.analysis.solution.labels_at(own.method(), introduction.last);
  if (std::ranges::any_of(labels, [](const Label& label) {
        return label.coercion->where == Coercion::Where::Result;
      })) {
    own.is_passed.resize(call.body.code.size());
    return;
  }
  for (std::size_t next = 0; next < call.activations.size(); ++next) {
    Walker(call, call.activations[next]).walk();
    continue_in_callers(call, call.activations[next]);
  }
}

}  // namespace proxyc
