#include "passes/proxies/gains.h"

#include <algorithm>
#include <deque>
#include "core/effects/origins.h"
#include "core/hazards/pendency.h"
#include "core/ir/adaptations.h"
#include "passes/proxies/steps/handlers.h"
#include "passes/proxies/steps/sharing.h"

namespace proxyc::proxies {
namespace {

using Role = Postponing::Role;

constexpr std::size_t kMaxStates = 4000;
constexpr unsigned kMaxHelpers = 3;

/// Whether the call can take any time worth overlapping. A log line or a getter cannot.
bool is_slow(GainContext& context, const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (op == Op::monitorenter) return true;
  if (family(op) != Family::Invoke || context.analysis.links.at(body, position).lambda)
    return false;
  const Effects& own = context.effects.in(body.method->id).at(position);
  const auto is_array = [&](ValueId operand) { return body.type(operand).is_array(); };
  const MemberRef callee = body.member(position);
  const bool is_bulk =
      callee.owner.starts_with("java/util/stream/") || callee.name.ends_with("sort") ||
      (op == Op::invokestatic && callee.owner == "java/util/Arrays" && callee.name != "asList" &&
       std::ranges::any_of(body.operands(position), is_array));
  return runs_unknown_code(own) || own.has(Trait::Loops) || own.has(Trait::Locks) || is_bulk;
}

/// Whether it calls a method that was written to change something, and so may be the work that the
/// programmer had in mind.
bool has_purpose(GainContext& context, const Body& body, Position position) {
  if (family(body.at(position).op) != Family::Invoke) return false;
  const Method* callee = context.analysis.links.at(body, position).method;
  return callee != nullptr && callee->owner->source != Source::Jdk && !callee->is_constructor() &&
         context.effects.in(body.method->id).at(position).has(Touch::Mode::Write);
}

/// Whether a framework's proxy stands before the receiver, so that the guard finds no twin.
bool is_behind_proxy(GainContext& context, const Body& body, Position call, const Method& callee) {
  const MethodId method = body.method->id;
  if (!callee.has_receiver() || !context.analysis.places.methods[method].route(call).may_miss)
    return false;
  const ValueId receiver = body.operands(call).front();
  if (body.method->has_receiver() && body.parameter_index(receiver) == 0) return false;
  const auto is_advised = [&](const Method& each) {
    return context.effects.model_of(each, *each.owner).traits.has(Trait::IsAdvised);
  };
  return std::ranges::any_of(callee.owner->methods, is_advised) ||
         is_made_with(context.effects, Trait::MakesProxy, method,
                      context.effects.in(method).path_of(receiver));
}

class GainSearch {
 public:
  GainSearch(GainContext& context, const Body& body, const Introduction& marker)
      : context_(context), analysis_(context.analysis), marker_(marker) {
    go_on_after({body.method->id, marker.last}, marker.proxy, false);
  }

  Gain run() && {
    for (; !work_.empty(); work_.pop_front()) visit(work_.front());
    gain_.has_work |= seen_.size() >= kMaxStates || !gain_.wait;
    return std::move(gain_);
  }

 private:
  struct State {
    Site site;
    Position origin;  // In this method, of the marker or the call that has led to it.
    bool is_on_list;  // A pending step has taken the future.
  };

  using Value = std::pair<MethodId, ValueId>;

  const Postponing::Point& point_at(Site site) const {
    static constexpr Postponing::Point kNone;
    const Postponing* plan = context_.plan.postponing(site.method);
    return plan != nullptr ? plan->points[site.position] : kNone;
  }

  void reach(const State& state) {
    if (seen_.size() < kMaxStates && seen_.emplace(state.site, state.is_on_list).second)
      work_.push_back(state);
  }

  void stop(Wait::Kind kind, Site site, const Label* label = nullptr) {
    if (!gain_.wait) gain_.wait = {kind, site, label};
  }

  /// A phi at the head of a loop may be the future of an earlier round.
  void track(const Body& body, ValueId value, Position from) {
    if (!value || !waiting_.emplace(body.method->id, body.identity(value)).second) return;
    for (const PhiInput& input : body.phi_inputs) {
      if (body.identity(input.value) == body.identity(value) &&
          body.values[input.phi].position > from)
        track(body, input.phi, from);
    }
  }

  void go_on_after(Site site, ValueId future, bool is_on_list) {
    for (const Label& label : analysis_.solution.labels_at(site.method, site.position)) {
      if (future && label.coercion->where == Coercion::Where::Result)
        return stop(Wait::Kind::Claim, site, &label);
    }
    track(analysis_.bodies[site.method], future, site.position);
    reach({{site.method, static_cast<Position>(site.position + 1)}, site.position, is_on_list});
  }

  bool is_in(const std::set<Value>& values, Site site, OperandIndex operand) const {
    const Body& body = analysis_.bodies[site.method];
    const std::span<const ValueId> operands = body.operands(site.position);
    return operand < operands.size() &&
           values.contains({site.method, body.identity(operands[operand])});
  }

  std::optional<OperandIndex> operand_of(Site site) const {
    for (OperandIndex i = 0; i < analysis_.bodies[site.method].operands(site.position).size();
         ++i) {
      if (is_in(waiting_, site, i)) return i;
    }
    return std::nullopt;
  }

  const Label* claim_at(Site site) const {
    for (const Label& label : analysis_.solution.labels_at(site.method, site.position)) {
      const Coercion& coercion = *label.coercion;
      const bool sweeps =
          coercion.reason == Reason::ElementsRead || coercion.reason == Reason::HolderLeaves;
      if (sweeps ? is_in(holders_, site, coercion.operand)
                 : coercion.where == Coercion::Where::Operand &&
                       is_in(waiting_, site, coercion.operand))
        return &label;
    }
    return nullptr;
  }

  bool takes_holder(Site site) const {
    return std::ranges::any_of(
        analysis_.solution.labels_at(site.method, site.position),
        [&](const Label& label) { return is_in(holders_, site, label.coercion->operand); });
  }

  /// A marker in a loop of its own would overlap in its first round alone.
  void add_joiners(MethodId helper, unsigned depth) {
    const Body& body = analysis_.bodies[helper];
    for (const Introduction& each : analysis_.introductions[helper].all) {
      if (loops_around(body, each.first).empty()) gain_.joiners.insert(&each);
    }
    for (const CallSite& site : analysis_.calls->from(CallSites::of(helper))) {
      if (depth < kMaxHelpers && loops_around(body, site.position).empty())
        add_joiners(site, depth + 1);
    }
  }

  void add_joiners(const CallSite& site, unsigned depth) {
    if (site.kind != CallSite::Kind::Call || site.is_deferred) return;
    if (const MethodId callee = analysis_.calls->method(site.callee))
      return add_joiners(callee, depth);
    for (const CallSite& member : analysis_.calls->from(site.callee)) {
      if (analysis_.calls->method(member.callee)) add_joiners(member, depth);
    }
  }

  void note_start(const State& state, const Introduction* marker) {
    gain_.has_work = true;
    const auto has_origin = [&](const auto& loop) {
      return loop.first <= state.origin && state.origin <= loop.second;
    };
    if (!std::ranges::all_of(loops_around(analysis_.bodies[state.site.method], state.site.position),
                             has_origin))
      return;
    if (marker != nullptr) return void(gain_.joiners.insert(marker));
    for (const CallSite& site : analysis_.calls->at(state.site.method, state.site.position))
      add_joiners(site, 0);
  }

  void visit(State state) {
    const Site site = state.site;
    const Body& body = analysis_.bodies[site.method];
    const Postponing::Point& point = point_at(site);
    if (state.is_on_list && point.completes) return stop(Wait::Kind::Completion, site);
    if (const Label* claim = claim_at(site)) return stop(Wait::Kind::Claim, site, claim);
    if (passes_to_stage(context_.implementation, body, site.position))
      return reach({{site.method, 0}, 0, true});
    if (family(body.at(site.position).op) == Family::Return) return leave(state);

    if (const Introduction* part = analysis_.introductions[site.method].at(site.position)) {
      visit_introduction(state, *part);
    } else if (!visit_instruction(state)) {
      return;
    }
    for_each_successor(body, site.position, [&](Position next) {
      if (state.is_on_list && !have_same_handlers(body, site.position, next))
        return stop(Wait::Kind::Completion, site);
      gain_.has_work |=
          next <= site.position && (state.origin < next || state.origin > site.position);
      reach({{site.method, next}, state.origin, state.is_on_list});
    });
  }

  /// A step or a call that takes the future waits for it in its turn.
  void visit_introduction(State& state, const Introduction& part) {
    const Site site = state.site;
    if (site.position != part.first) return;
    if (operand_of(site) || (part.rule->is_step && takes_holder(site))) {
      if (&part != &marker_) track(analysis_.bodies[site.method], part.proxy, site.position);
      state.is_on_list |= part.rule->is_step;
    } else if (part.is_concurrent()) {
      note_start(state, &part);
    } else {
      gain_.has_work |= !part.rule->is_step;
    }
  }

  /// Returns whether the future may still be pending after it.
  bool visit_instruction(State& state) {
    const Site site = state.site;
    const Body& body = analysis_.bodies[site.method];
    const std::optional<OperandIndex> operand = operand_of(site);
    const Route& route = analysis_.places.methods[site.method].route(site.position);
    if (operand && route.stores == operand)
      holders_.emplace(site.method, body.identity(body.operands(site.position).front()));
    if (operand && route.kind == Route::Kind::Boxing)
      track(body, body.result(site.position), site.position);
    const bool is_call = family(body.at(site.position).op) == Family::Invoke;
    if (state.is_on_list && point_at(site).role == Role::Shares) {
      for (const Target& target : possible_sharers(analysis_, body, site.position))
        reach({{target.method->id, 0}, 0, true});
      return false;
    }
    if (is_call && context_.effects.in(site.method).at(site.position).has(Trait::Starts)) {
      note_start(state, nullptr);
    } else if (is_slow(context_, body, site.position) ||
               context_.futures.may_run_suspension_at(site.method, site.position) ||
               (is_call && operand &&
                analysis_.links.at(body, site.position).rules.operand(*operand).accepts_proxy)) {
      gain_.has_work = true;
    }
    // In a loop, the programmer wants the rounds to overlap.
    gain_.has_work |= !operand && loops_around(body, state.origin).empty() &&
                      has_purpose(context_, body, site.position);
    if (!operand || route.targets.count == 0 ||
        !context_.futures.would_claim(body, site.position, *operand))
      return true;
    stop(Wait::Kind::InCallee, site);
    return false;
  }

  void leave(const State& state) {
    const Site exit = state.site;
    const Method& method = *analysis_.bodies[exit.method].method;
    const bool returns_it = operand_of(exit).has_value();
    // It lives on in a field or a holder, or nobody wants it.
    gain_.has_work |= !returns_it && !state.is_on_list;
    for (const CallSite* call : returns_it || state.is_on_list
                                    ? nested_callers(analysis_, exit.method)
                                    : std::vector<const CallSite*>()) {
      const Site site{analysis_.calls->method(call->caller), call->position};
      const Body& caller = analysis_.bodies[site.method];
      if (std::ranges::count(possible_sharers(analysis_, caller, site.position), &method,
                             &Target::method) == 0 ||
          (state.is_on_list && point_at(site).role != Role::Shares))
        continue;
      if (runs_function(analysis_, caller, site.position)) {
        if (caller.member(site.position).name == "forEach") reach({{exit.method, 0}, 0, true});
        go_on_after(site, ValueId(), true);
      } else if (is_behind_proxy(context_, caller, site.position, method)) {
        stop(Wait::Kind::BehindProxy, site);
      } else {
        is_taken_ = true;
        go_on_after(site, returns_it ? caller.result(site.position) : ValueId(), state.is_on_list);
      }
    }
    if (!is_taken_) stop(Wait::Kind::NoCallerTakes, exit);
  }

  GainContext& context_;
  const Analysis& analysis_;
  const Introduction& marker_;
  Gain gain_;
  std::deque<State> work_;
  std::set<std::pair<Site, bool>> seen_;
  std::set<Value> waiting_;  // A claim of any of these waits for the future.
  std::set<Value> holders_;  // It has been stored in these.
  bool is_taken_ = false;    // By a caller.
};

}  // namespace

Gain find_gain(GainContext& context, const Body& body, const Introduction& marker) {
  return GainSearch(context, body, marker).run();
}

}  // namespace proxyc::proxies
