#include "core/hazards/proxy_reach.h"

#include <algorithm>

namespace proxyc {
namespace {

/// These keep the work for each of many introductions small.
constexpr std::size_t kMaxNodes = 400;
constexpr std::size_t kMaxMethods = 200;

}  // namespace

ProxyReach::ProxyReach(const Analysis& analysis, const ProxyFlows& flows,
                       const Introduction& introduction)
    : analysis_(analysis), flows_(flows) {
  if (const auto source = flows.sources.find(&introduction); source != flows.sources.end())
    add(source->second);
  while (!work_.empty() && !is_cut_) {
    const NodeId node = work_.back();
    work_.pop_back();
    if (const auto found = flows.labels.find(node); found != flows.labels.end()) {
      for (const Label& label : found->second) add(label);
    }
    const auto found = flows.successors.find(node);
    if (found == flows.successors.end()) continue;
    for (std::size_t i = 0; i < found->second.size() && !is_cut_; ++i) add(found->second[i]);
  }
  is_kept_ |= is_cut_;
  if (!is_cut_) find_claiming_methods();
}

void ProxyReach::add(NodeId node) {
  if (!nodes_.insert(node).second) return;
  is_cut_ = nodes_.size() > kMaxNodes;
  work_.push_back(node);
  const NodeMeaning meaning = analysis_.constraints.meaning(node);
  if (meaning.holder) {
    enters_holder_ = true;
    is_kept_ |= analysis_.places.holders[meaning.holder].reach != Holder::Reach::Locals;
  }
  const auto is_capture = [&] {
    const Body& body = analysis_.bodies[meaning.method];
    return meaning.value.index() < body.parameters.last && body.method->is(kSynthetic);
  };
  is_kept_ |= meaning.field || (meaning.value && is_capture());
  if (meaning.value) add_controls(meaning);
}

void ProxyReach::add_controls(const NodeMeaning& meaning) {
  const Body& body = analysis_.bodies[meaning.method];
  const Value& value = body.values[meaning.value];
  if (value.home != Home::Stack || value.is_phi) return;
  for (Position position = value.position + 1; position < body.block_at(value.position).end;
       ++position) {
    const auto operands = body.operands(position);
    const auto use = std::ranges::find(operands, meaning.value);
    if (use == operands.end()) continue;
    if (family(body.at(position).op) == Family::Invoke &&
        analysis_.links.at(body, position)
            .rules.operand(static_cast<OperandIndex>(use - operands.begin()))
            .accepts_proxy) {
      is_controlled_ = true;
      claims_.insert({meaning.method, position});
    }
    return;
  }
}

void ProxyReach::add(const Label& label) {
  const Site site{label.method, label.coercion->position};
  if (!is_by_deferred_call(analysis_.introductions, label)) {
    if (!is_conditional(label.coercion->reason)) claims_.insert(site);
    return;
  }
  dependents_.insert(site);
  const auto source = flows_.sources.find(analysis_.introductions[site.method].at(site.position));
  is_kept_ |= source == flows_.sources.end();
  if (source != flows_.sources.end()) add(source->second);
}

void ProxyReach::find_claiming_methods() {
  std::vector<CalleeId> found;
  const auto add_callee = [&](CalleeId id) {
    if (found.size() < kMaxMethods && claiming_.insert(id).second) found.push_back(id);
  };
  for (const Site& claim : claims_) add_callee(CallSites::of(claim.method));
  for (std::size_t next = 0; next < found.size() && found.size() < kMaxMethods; ++next) {
    for (const CallSite* site : analysis_.calls->to(found[next])) {
      if (site->is_nested()) add_callee(site->caller);
    }
  }
}

bool ProxyReach::is_in(MethodId method, ValueId value) const {
  const NodeId node = analysis_.constraints.methods[method].node(value);
  return is_cut_ ? analysis_.solution.is_proxy(node) : node && nodes_.contains(node);
}

bool ProxyReach::is_in_any(MethodId method, Slice holders) const {
  return std::ranges::any_of(analysis_.places.methods[method].holders(holders), [&](HolderId id) {
    return is_cut_ || nodes_.contains(analysis_.constraints.elements(id));
  });
}

bool ProxyReach::may_claim(MethodId method, Position position) const {
  const std::span<const CallSite> calls = analysis_.calls->at(method, position);
  if (is_cut_) {
    const auto claims = [](const Label& label) { return !is_conditional(label.coercion->reason); };
    return std::ranges::any_of(calls, &CallSite::is_nested) ||
           std::ranges::any_of(analysis_.solution.labels_at(method, position), claims);
  }
  if (claims_.contains({method, position})) return true;
  const auto claims = [&](const CallSite& call) {
    return call.is_nested() && call.kind != CallSite::Kind::Initializer &&
           claiming_.contains(call.callee);
  };
  if (std::ranges::none_of(calls, claims)) return false;
  const auto has_proxy = [&](ValueId operand) { return is_in(method, operand); };
  const auto is_object = [&](ValueId operand) {
    return !analysis_.bodies[method].type(operand).is_primitive();
  };
  const auto operands = analysis_.bodies[method].operands(position);
  return is_kept_ || std::ranges::any_of(operands, has_proxy) ||
         (enters_holder_ && std::ranges::any_of(operands, is_object));
}

}  // namespace proxyc
