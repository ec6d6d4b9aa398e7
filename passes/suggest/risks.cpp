#include "passes/suggest/risks.h"

#include <algorithm>
#include "core/hazards/surroundings.h"
#include "core/program/subtyping.h"
#include "passes/suggest/blocking.h"
#include "passes/suggest/dependents.h"

namespace proxyc::suggest {
namespace {

constexpr std::size_t kMaxCallers = 400;

Introduction marker_at(Position call) {
  return {.rule = &trial_rule(), .first = call, .last = call, .call = call};
}

/// Whether every call of the suggestion has this same object.
bool is_shared(const Suggestion& suggestion, ValueId value) {
  if (!suggestion.loop || suggestion.is_reference()) return true;
  return !suggestion.span.defines(*suggestion.body, value) &&
         std::ranges::count(suggestion.loop->elements, suggestion.body->identity(value)) == 0;
}

/// The call that is given the lambda which the site makes.
std::optional<Position> taker_of(const Body& body, Position made) {
  const auto is_lambda = [&](ValueId value) { return body.identity(value) == body.result(made); };
  for (Position position = made + 1; position < body.code.size(); ++position) {
    if (family(body.at(position).op) == Family::Invoke &&
        std::ranges::any_of(body.operands(position), is_lambda))
      return position;
  }
  return std::nullopt;
}

/// A driver runs one statement at a time on a connection.
bool shares_connection(const Inputs& inputs, const Suggestion& suggestion, const Effects& own) {
  const Program& program = inputs.analysis.program;
  const Body& body = *suggestion.body;
  const auto is_of_jdbc = [&](Type type) {
    return type.is(Type::Kind::Reference) &&
           (is_subtype(program, type, "java/sql/Connection") == Answer::Yes ||
            is_subtype(program, type, "java/sql/Statement") == Answer::Yes);
  };
  return std::ranges::any_of(own.touches, [&](const Touch& touch) {
    const Field* field = touch.object.last_field();
    if (field != nullptr) return is_of_jdbc(program.types().field(field->descriptor));
    return touch.object.value && is_of_jdbc(body.type(touch.object.value));
  });
}

std::optional<Position> find_in(const Suggestion& suggestion, auto is_wanted) {
  for (Position position = suggestion.span.first; position <= suggestion.span.last; ++position) {
    if (is_wanted(position)) return position;
  }
  return std::nullopt;
}

/// Another thread does not hold the lock, and would wait for it if it took it too.
std::optional<Position> find_lock(BodyEffects& code, const Suggestion& suggestion,
                                  const Effects& own) {
  const auto is_guarded = [](const Touch& touch) {
    return touch.is_synchronized && touch.member != nullptr && !touch.member->is(kVolatile);
  };
  if (suggestion.body->method->is(kSynchronized) && std::ranges::any_of(own.touches, is_guarded))
    return 0;
  return find_in(suggestion, [&](Position position) {
    return position < suggestion.calls.back() && code.at(position).has(Trait::Locks);
  });
}

void add(Risk risk, std::vector<Risk>& risks) {
  const auto is_same = [&](const Risk& each) {
    return each.kind == risk.kind && each.hazard.kind == risk.hazard.kind;
  };
  if (std::ranges::none_of(risks, is_same)) risks.push_back(risk);
}

}  // namespace

const IntroductionRule& trial_rule() {
  static const IntroductionRule rule{.id = "suggested", .kind = "async", .is_concurrent = true};
  return rule;
}

Risks::Risks(const Inputs& inputs)
    : inputs_(inputs),
      flows_(inputs.analysis),
      contexts_(inputs.analysis, inputs.effects),
      interference_(inputs.effects) {}

PendingCall Risks::as_pending(const Introduction& marker, const Body& body,
                              const Effects& own) const {
  return {inputs_.analysis,
          inputs_.effects,
          body,
          marker,
          own,
          ProxyReach(inputs_.analysis, flows_, marker)};
}

/// A warning needs evidence, and looks at a few callers. To call a place safe takes more: this goes
/// through all callers, and through the lambdas that an application gives to its own templates.
std::optional<Hazard> Risks::find_transaction(Site call, const Effects& own) const {
  if (!own.has(Trait::JoinsTransaction)) return std::nullopt;
  const CallSites& calls = *inputs_.analysis.calls;
  std::vector<Site> sites{call};
  std::set<CalleeId> seen;
  for (std::size_t next = 0; next < sites.size() && next < kMaxCallers; ++next) {
    const auto [method, position] = sites[next];
    const Body& body = inputs_.analysis.bodies[method];
    const Introduction marker = marker_at(position);
    PendingCall pending = as_pending(marker, body, own);
    if (const std::optional<Hazard> hazard = find_left_transaction(pending)) return hazard;
    const std::optional<Position> taker =
        body.at(position).op == Op::invokedynamic ? taker_of(body, position) : std::nullopt;
    if (taker && inputs_.effects.of_call(body, *taker).has(Trait::JoinsTransaction))
      return Hazard{HazardKind::LeavesTransaction, Site{method, *taker}};
    if (inputs_.effects.model_of(*body.method, *body.method->owner)
            .traits.has(Trait::HasNoTransaction))
      continue;

    const bool is_lambda = body.method->is(kSynthetic) && body.method->is(kPrivate);
    for (std::vector<CalleeId> work{CallSites::of(method)}; !work.empty();) {
      const CalleeId callee = work.back();
      work.pop_back();
      if (!seen.insert(callee).second) continue;
      for (const CallSite* site : calls.to(callee)) {
        if (site->kind != CallSite::Kind::Creation &&
            (is_lambda || site->kind != CallSite::Kind::Call))
          continue;
        const MethodId caller = calls.method(site->caller);
        caller ? sites.push_back({caller, site->position}) : work.push_back(site->caller);
      }
    }
  }
  return std::nullopt;
}

std::optional<Hazard> Risks::find_lost_context(Site call, const Effects& own) {
  const Introduction marker = marker_at(call.position);
  PendingCall pending = as_pending(marker, inputs_.analysis.bodies[call.method], own);
  return contexts_.find_lost(pending);
}

/// Each counts as a marked call's, so that a conflict needs evidence and not just a missing proof.
std::vector<PlacedTouch> Risks::shared_touches(const Suggestion& suggestion, Position position) {
  const Body& body = *suggestion.body;
  const Effects effects = suggestion.is_reference() ? effects_of_call(inputs_, body, position)
                                                    : inputs_.code(body).at(position);
  std::vector<PlacedTouch> shared;
  for (Touch touch : effects.touches) {
    if (touch.mode > Touch::Mode::Use) continue;
    touch.is_deferred = true;
    for (const PlacedTouch& each : interference_.place(suggestion.method(), position, touch)) {
      const ValueId root = each.touch.object.value;
      if (!root || is_shared(suggestion, root)) shared.push_back(each);
    }
  }
  return shared;
}

std::optional<Hazard> Risks::find_race(const Suggestion& suggestion, Position call) {
  const std::vector<PlacedTouch> own = shared_touches(suggestion, call);
  for (Position position = suggestion.span.first; position <= suggestion.span.last; ++position) {
    const bool is_call = std::ranges::count(suggestion.calls, position) > 0;
    // In a row, an invoked call overlaps with what follows it, and a prefetched one with the rest.
    const bool overlaps = suggestion.loop ||
                          (suggestion.marker == Marker::Invoke ? position > call : position < call);
    if (!overlaps) continue;
    for (const PlacedTouch& other : shared_touches(suggestion, position)) {
      for (const PlacedTouch& mine : own) {
        if (!interference_.may_conflict(mine, other)) continue;
        const bool call_writes = mine.touch.mode == Touch::Mode::Write;
        const Touch& write = call_writes ? mine.touch : other.touch;
        return Hazard{.kind = HazardKind::RacingWrite,
                      .other = Site{suggestion.method(), position},
                      .member = write.member != nullptr ? write.member : write.object.last_field(),
                      .call_writes = call_writes,
                      .other_is_deferred = is_call};
      }
    }
  }
  return std::nullopt;
}

std::vector<Risk> Risks::of(const Suggestion& suggestion) {
  const MethodId method = suggestion.method();
  BodyEffects& code = inputs_.code(*suggestion.body);
  std::vector<Risk> risks;
  const auto add_hazard = [&](const std::optional<Hazard>& hazard) {
    if (hazard) add({Risk::Kind::Hazard, *hazard}, risks);
  };
  for (const Position call : suggestion.calls) {
    // A batch stays on its caller's thread.
    if (suggestion.marker == Marker::Batch) break;
    const Effects own = effects_of_call(inputs_, *suggestion.body, call);
    add_hazard(find_transaction({method, call}, own));
    add_hazard(find_lost_context({method, call}, own));
    add_hazard(find_race(suggestion, call));
    if (const std::optional<Position> lock = find_lock(code, suggestion, own))
      add_hazard(Hazard{HazardKind::OutlivesLock, Site{method, *lock}});
    if (shares_connection(inputs_, suggestion, own))
      add({Risk::Kind::SharesConnection, {.other = Site{method, call}}}, risks);
  }

  const auto add_update = [&](const Body& body, Span span) {
    for (Position position = span.first; position <= span.last; ++position) {
      if (inputs_.code(body).at(position).has(Trait::Updates))
        add({Risk::Kind::PassesUpdate, {.other = Site{body.method->id, position}}}, risks);
    }
  };
  add_update(*suggestion.body, suggestion.span);
  if (suggestion.loop && suggestion.loop->form != Loop::Form::Statement)
    add_update(inputs_.analysis.bodies[suggestion.loop->site.method], suggestion.loop->pipeline);
  return risks;
}

}  // namespace proxyc::suggest
