#include "passes/proxies/steps/future_uses.h"

#include <algorithm>
#include "core/program/subtyping.h"

namespace proxyc::proxies {
namespace {

bool waits(const Label& label) {
  return !is_conditional(label.coercion->reason) &&
         label.coercion->reason != Reason::DeferredOperand;
}

}  // namespace

bool is_future(const Implementation& implementation, const Introduction& introduction) {
  if (introduction.rule->is_step || introduction.rule->start == IntroductionRule::Start::Ahead)
    return false;
  const Factory& factory = implementation.factories.at(introduction.rule->kind);
  return factory.stands_for_future || (introduction.is_concurrent() && !factory.fails_at_once);
}

FutureUses::FutureUses(const Analysis& analysis, const Implementation& implementation)
    : analysis_(analysis), flows_(analysis) {
  std::vector<NodeId> sources;
  for (const auto& [introduction, node] : flows_.sources) {
    if (!is_future(implementation, *introduction) && suspensions_.insert(node).second)
      sources.push_back(node);
  }
  follow_suspensions(std::move(sources));
}

void FutureUses::follow_suspensions(std::vector<NodeId> nodes) {
  std::vector<CalleeId> methods;
  const auto add_method = [&](CalleeId id) {
    if (running_suspensions_.insert(id).second) methods.push_back(id);
  };
  for (std::size_t next = 0; next < nodes.size(); ++next) {
    if (const HolderId holder = analysis_.constraints.meaning(nodes[next]).holder)
      holders_of_suspensions_.push_back(analysis_.places.holders[holder].type);
    if (const auto labels = flows_.labels.find(nodes[next]); labels != flows_.labels.end()) {
      for (const Label& label : labels->second) add_method(CallSites::of(label.method));
    }
    const auto successors = flows_.successors.find(nodes[next]);
    if (successors == flows_.successors.end()) continue;
    for (const NodeId node : successors->second) {
      if (suspensions_.insert(node).second) nodes.push_back(node);
    }
  }
  for (std::size_t next = 0; next < methods.size(); ++next) {
    for (const CallSite* site : analysis_.calls->to(methods[next])) {
      if (site->is_nested()) add_method(site->caller);
    }
  }
}

/// Not once it has left by a field, a holder or the result.
bool FutureUses::claims_parameter(const Method& callee, OperandIndex operand) const {
  constexpr std::size_t kMaxNodes = 200;
  const ValueId parameter = analysis_.bodies[callee.id].parameters[operand];
  if (!analysis_.is_proxy(callee.id, parameter)) return true;
  std::vector<NodeId> nodes{analysis_.constraints.methods[callee.id].node(parameter)};
  for (std::size_t next = 0; next < nodes.size() && nodes.size() < kMaxNodes; ++next) {
    const auto labels = flows_.labels.find(nodes[next]);
    if (labels != flows_.labels.end() && std::ranges::any_of(labels->second, waits)) return true;
    const auto successors = flows_.successors.find(nodes[next]);
    if (successors == flows_.successors.end()) continue;
    for (const NodeId node : successors->second) {
      if (analysis_.constraints.meaning(node).value && std::ranges::count(nodes, node) == 0)
        nodes.push_back(node);
    }
  }
  return false;
}

bool FutureUses::would_claim(const Body& body, Position position, OperandIndex operand) const {
  const MethodPlaces& places = analysis_.places.methods[body.method->id];
  const Route& route = places.route(position);
  const Family kind = family(body.at(position).op);
  if (route.stores == operand || route.kind == Route::Kind::Boxing ||
      route.kind == Route::Kind::Capture || (route.kind == Route::Kind::Field && operand > 0) ||
      kind == Family::Load || kind == Family::Store || kind == Family::Shuffle ||
      kind == Family::Cast)
    return false;
  if (kind != Family::Invoke || !analysis_.places.carries(places, route, operand)) return true;
  return std::ranges::any_of(places.targets(route), [&](const Target& target) {
    return claims_parameter(*target.method, operand);
  });
}

bool FutureUses::waits_at(const Body& body, Position position) const {
  const MethodId method = body.method->id;
  if (std::ranges::any_of(analysis_.solution.labels_at(method, position), waits)) return true;
  if (analysis_.places.methods[method].route(position).targets.count == 0) return false;
  const std::span<const ValueId> operands = body.operands(position);
  for (OperandIndex i = 0; i < operands.size(); ++i) {
    if (analysis_.is_proxy(method, operands[i]) && would_claim(body, position, i)) return true;
  }
  return false;
}

bool FutureUses::may_run_suspension_at(MethodId method, Position position) const {
  if (suspensions_.empty()) return false;
  const auto is_of_suspension = [&](const Label& label) {
    return !is_by_deferred_call(analysis_.introductions, label) &&
           suspensions_.contains(label.coercion->node);
  };
  const auto claims = [&](const CallSite& site) {
    return site.is_nested() && running_suspensions_.contains(site.callee);
  };
  return std::ranges::any_of(analysis_.solution.labels_at(method, position), is_of_suspension) ||
         std::ranges::any_of(analysis_.calls->at(method, position), claims);
}

bool FutureUses::may_take_suspension(const Body& body, Position position) const {
  return std::ranges::any_of(body.operands(position), [&](ValueId operand) {
    const auto may_be = [&](Type holder) {
      return body.type(operand).is(Type::Kind::Reference) &&
             is_subtype(analysis_.program, holder, body.type(operand)) != Answer::No;
    };
    return suspensions_.contains(analysis_.constraints.methods[body.method->id].node(operand)) ||
           std::ranges::any_of(holders_of_suspensions_, may_be);
  });
}

}  // namespace proxyc::proxies
