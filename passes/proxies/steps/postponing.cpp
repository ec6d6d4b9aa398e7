#include "passes/proxies/steps/postponing.h"

#include <algorithm>
#include "core/solve/recursion.h"
#include "passes/proxies/steps/sharing.h"

namespace proxyc::proxies {
namespace {

using Role = Postponing::Role;
using Source = Postponing::Source;

/// The search takes time in proportion to the square of this.
constexpr Position kMaxInstructions = 4000;

/// How many helpers, one within the other, are searched for a marker.
constexpr unsigned kMaxDepth = 16;

/// Plans callees first, as if their callers shared the list, and then keeps the plans that one
/// does.
class ProgramPlanner {
 public:
  ProgramPlanner(const Analysis& analysis, const Implementation& implementation)
      : analysis_(analysis), context_(analysis, implementation), cycles_(*analysis.calls) {}

  Postponings plan() && {
    for (const Body& body : analysis_.bodies) {
      if (!analysis_.places.methods[body.method->id].routes.empty()) visit(body, 0);
    }
    Postponings found;
    std::set<MethodId> shared;
    for (auto method = order_.rbegin(); method != order_.rend(); ++method) {
      Sharer& known = methods_.at(*method).as_sharer;
      const bool is_stage = is_stage_function(*known.body);
      if (!shared.contains(*method))
        known.plan = plan_method(context_, *known.body, known.conducts,
                                 is_stage ? Source::Stage : Source::Own);
      if (!known.plan.has_steps() && !is_stage) continue;
      for (Position position = 0; position < known.conducts.size(); ++position) {
        const std::vector<MethodId>& callees = known.conducts[position].sharers;
        if (known.plan.postponing.points[position].role == Role::Shares)
          shared.insert(callees.begin(), callees.end());
      }
      found.emplace(*method, std::move(known.plan.postponing));
    }
    return found;
  }

 private:
  struct Visited {
    bool starts = false;  ///< A future, itself or in a helper.
    Sharer as_sharer{};
  };

  bool is_stage_function(const Body& body) const {
    return body.code.size() >= 2 &&
           passes_to_stage(context_.implementation, body, body.code.size() - 2);
  }

  bool can_have_list(const Body& body) const {
    const Method& method = *body.method;
    return body.needs_frames && !body.has_subroutines && !method.is_constructor() &&
           !method.is_initializer() && body.code.size() <= kMaxInstructions &&
           (!method.owner->is_interface() || method.owner->file.major_version >= kJava8);
  }

  /// A recursion must not gain the frame of a method that forwards to its twin.
  bool can_take_list(const Method& method) const {
    const CalleeId id = CallSites::of(method.id);
    const auto leads_back = [&](const CallSite& site) {
      return site.is_nested() && cycles_.is_recursive(id, site.callee);
    };
    return !analysis_.places.methods[method.id].no_twin && !method.is(kSynchronized) &&
           std::ranges::none_of(analysis_.calls->from(id), leads_back);
  }

  const Visited& visit(const Body& body, unsigned depth) {
    const MethodId method = body.method->id;
    const auto [entry, is_new] = methods_.try_emplace(method);
    Visited& visited = entry->second;
    if (!is_new) return visited;
    visited.starts = std::ranges::any_of(
        analysis_.introductions[method].all,
        [&](const Introduction& each) { return is_future(context_.implementation, each); });
    std::map<Position, std::vector<const Sharer*>> sharers;
    bool waits = false;
    for (Position position = 0; position < body.code.size(); ++position) {
      waits = waits || context_.futures.waits_at(body, position);
      for (const Target& target : depth < kMaxDepth ? possible_sharers(analysis_, body, position)
                                                    : std::span<const Target>()) {
        const Visited& callee = visit(analysis_.bodies[target.method->id], depth + 1);
        visited.starts |= callee.starts;
        if (callee.as_sharer.plan.hands_back) sharers[position].push_back(&callee.as_sharer);
      }
    }
    const bool is_worth_reading = visited.starts && (waits || !sharers.empty());
    if ((is_worth_reading || is_stage_function(body)) && can_have_list(body))
      read(body, sharers, visited.as_sharer);
    return visited;
  }

  void read(const Body& body, const std::map<Position, std::vector<const Sharer*>>& sharers,
            Sharer& out) {
    out.body = &body;
    for (Position position = 0; position < body.code.size(); ++position)
      out.conducts.push_back(conduct_at(context_, body, position));
    for (const auto& [position, callees] : sharers)
      share_with(context_, body, position, callees, out.conducts[position]);
    const bool may_be_called =
        analysis_.places.methods[body.method->id].is_called_directly || body.method->is(kPrivate);
    if (may_be_called && !is_stage_function(body) && can_take_list(*body.method))
      out.plan = plan_method(context_, body, out.conducts, Source::Caller);
    order_.push_back(body.method->id);
  }

  const Analysis& analysis_;
  StepContext context_;
  const Cycles cycles_;
  std::map<MethodId, Visited> methods_;
  std::vector<MethodId> order_;  // Those that were read, callees first.
};

}  // namespace

Postponings find_postponings(const Analysis& analysis, const Implementation& implementation) {
  const auto has_future = [&](const MethodIntroductions& method) {
    return std::ranges::any_of(
        method.all, [&](const Introduction& each) { return is_future(implementation, each); });
  };
  if (implementation.steps.empty() || std::ranges::none_of(analysis.introductions, has_future))
    return {};
  return ProgramPlanner(analysis, implementation).plan();
}

}  // namespace proxyc::proxies
