#include "core/solve/failures.h"

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include <algorithm>
#include <map>
#include <set>

#include "core/solve/checked_exceptions.h"

namespace proxyc {
namespace {

using Kind = StrayException::Kind;

struct BodyPosition {
  const Body* body;
  Position position;
};

/// The solved flows and the calls, indexed for searches that start at one introduction.
class FlowIndex {
 public:
  explicit FlowIndex(const Analysis& analysis) : analysis_(analysis) {
    for (const Body& body : analysis.bodies) {
      analysis.solution.for_each_flow(analysis.constraints.methods[body.method->id],
                                      [this](const Flow& flow) { add(flow); });
      add_calls(body);
    }
    for (const Label& label : analysis.solution.labels) add_label(label);
  }

  /// The claim in the original of a twin runs only if something calls that original.
  bool can_run(const Label& label) const {
    const Method& method = *analysis_.bodies[label.method].method;
    const MethodPlaces& places = analysis_.places.methods[label.method];
    return label.coercion->reason != Reason::OutsideCaller ||
           (places.is_called_from_outside && method.is(kPublic | kProtected)) ||
           deferred_callees.contains(&method);
  }

  /// False if no claim that the proxy reaches can be at fault. That spares the search from each of
  /// many introductions whose proxies meet, which would be quadratic.
  bool may_stray(NodeId source, Type exception) {
    const auto [entry, is_new] = doubtful_.try_emplace(exception);
    if (is_new) entry->second = leading_to_doubt(exception);
    return entry->second.contains(source);
  }

  boost::unordered_flat_map<NodeId, std::vector<NodeId>> successors;
  std::multimap<NodeId, Label> labels;
  std::multimap<MethodId, BodyPosition> callers;
  std::set<const Method*> deferred_callees;

 private:
  void add(const Flow& flow) {
    if (!analysis_.solution.is_proxy(flow.from)) return;
    successors[flow.from].push_back(flow.to);
    predecessors_[flow.to].push_back(flow.from);
  }

  /// A claim is beyond doubt if its method just declares the exception, and is handed no proxy.
  bool is_doubtful(const Label& label, Type exception) const {
    const Body& body = analysis_.bodies[label.method];
    return can_run(label) &&
           (handed_proxies_.contains(label.method) ||
            !declares(analysis_.program, *body.method, exception) ||
            catch_clause(analysis_.program, body, label.coercion->position, exception) != nullptr);
  }

  boost::unordered_flat_set<NodeId> leading_to_doubt(Type exception) const {
    boost::unordered_flat_set<NodeId> found;
    std::vector<NodeId> work;
    for (const auto& [node, label] : labels) {
      if (is_doubtful(label, exception) && found.insert(node).second) work.push_back(node);
    }
    while (!work.empty()) {
      const auto before = predecessors_.find(work.back());
      work.pop_back();
      if (before == predecessors_.end()) continue;
      for (const NodeId node : before->second) {
        if (found.insert(node).second) work.push_back(node);
      }
    }
    return found;
  }

  void add_calls(const Body& body) {
    const MethodPlaces& places = analysis_.places.methods[body.method->id];
    const auto is_proxy = [&](ValueId value) { return analysis_.is_proxy(body.method->id, value); };
    for (Position position = 0; position < places.route_by_position.size(); ++position) {
      if (places.route(position).kind == Route::Kind::Capture) continue;
      for (const Target& target : places.targets(places.route(position))) {
        callers.emplace(target.method->id, BodyPosition{&body, position});
        if (std::ranges::any_of(body.operands(position), is_proxy))
          handed_proxies_.insert(target.method->id);
      }
    }
    for (const Introduction& introduction : analysis_.introductions[body.method->id].all) {
      if (introduction.call)
        deferred_callees.insert(analysis_.links.at(body, *introduction.call).method);
    }
  }

  /// A deferred call fails with the exception of an operand, so its own proxy carries that too.
  void add_label(const Label& label) {
    const Coercion& coercion = *label.coercion;
    if (!is_by_deferred_call(analysis_.introductions, label)) {
      labels.emplace(coercion.node, label);
      return;
    }
    const MethodConstraints& method = analysis_.constraints.methods[label.method];
    const Introduction* introduction = analysis_.introductions[label.method].at(coercion.position);
    const auto source = std::ranges::find(method.extras, introduction, &ExtraNode::introduction);
    if (source == method.extras.end() || introduction->rule->handler) return;
    add({coercion.node,
         NodeId(method.first_extra + static_cast<std::size_t>(source - method.extras.begin()))});
  }

  const Analysis& analysis_;
  boost::unordered_flat_map<NodeId, std::vector<NodeId>> predecessors_;
  boost::unordered_flat_map<Type, boost::unordered_flat_set<NodeId>> doubtful_;
  boost::unordered_flat_set<MethodId> handed_proxies_;
};

/// Judges each claim that the proxy of one introduction may reach.
class Tracer {
 public:
  Tracer(const Analysis& analysis, const FlowIndex& index, BodyPosition call, NodeId source)
      : analysis_(analysis),
        program_(analysis.program),
        index_(index),
        call_(call),
        reached_{source} {
    predecessors_[source] = source;
    for (std::size_t next = 0; next < reached_.size(); ++next) {
      const NodeId from = reached_[next];
      const auto found = index.successors.find(from);
      if (found == index.successors.end()) continue;
      for (const NodeId to : found->second) {
        if (predecessors_.try_emplace(to, from).second) reached_.push_back(to);
      }
    }
  }

  void trace(Type exception, std::vector<StrayException>& out) const {
    for (const NodeId node : reached_) {
      for (auto [at, end] = index_.labels.equal_range(node); at != end; ++at) {
        std::optional<StrayException> stray = judge(at->second, exception);
        if (!stray) continue;
        for (stray->path = {node}; stray->path.back() != reached_.front();) {
          stray->path.push_back(predecessors_.at(stray->path.back()));
        }
        std::ranges::reverse(stray->path);
        out.push_back(std::move(*stray));
      }
    }
  }

 private:
  std::optional<StrayException> judge(const Label& label, Type exception) const {
    if (!index_.can_run(label)) return std::nullopt;
    const Body& body = analysis_.bodies[label.method];
    const bool is_in_body = label.coercion->reason != Reason::OutsideCaller;
    const BodyPosition claim{&body, label.coercion->position};
    if (!(is_in_body && handler_at(claim, exception) != nullptr) &&
        !declares(program_, *body.method, exception)) {
      return StrayException{Kind::Uncovered, label, exception};
    }
    if (!is_in_body) return std::nullopt;

    // The exception leaves a method for those callers that handed the proxy in.
    std::vector<BodyPosition> work{claim};
    std::set<MethodId> left;
    while (!work.empty()) {
      const BodyPosition site = work.back();
      work.pop_back();
      const MethodId method = site.body->method->id;
      if (const Handler* handler = handler_at(site, exception)) {
        if (stood_under(*site.body, *handler)) continue;
        return StrayException{Kind::ForeignHandler, label, exception, {}, method, handler->target};
      }
      if (!left.insert(method).second) continue;
      for (auto [at, end] = index_.callers.equal_range(method); at != end; ++at) {
        if (hands_in_proxy(at->second)) work.push_back(at->second);
      }
    }
    return std::nullopt;
  }

  const Handler* handler_at(BodyPosition site, Type exception) const {
    return catch_clause(program_, *site.body, site.position, exception);
  }

  bool hands_in_proxy(BodyPosition site) const {
    const MethodConstraints& method = analysis_.constraints.methods[site.body->method->id];
    return std::ranges::any_of(site.body->operands(site.position), [&](ValueId operand) {
      return predecessors_.contains(method.node(operand));
    });
  }

  /// Whether the call may have been made within the clause's `try`, directly or by a callee.
  bool stood_under(const Body& body, const Handler& clause) const {
    const auto is_inside = [&](BodyPosition site) {
      return site.body == &body &&
             std::ranges::any_of(body.code.handlers, [&](const Handler& part) {
               return part.target == clause.target && part.covers(site.position);
             });
    };
    std::vector<BodyPosition> work{call_};
    std::set<MethodId> seen;
    while (!work.empty()) {
      const BodyPosition site = work.back();
      work.pop_back();
      if (is_inside(site)) return true;
      if (!seen.insert(site.body->method->id).second) continue;
      for (auto [at, end] = index_.callers.equal_range(site.body->method->id); at != end; ++at) {
        work.push_back(at->second);
      }
    }
    return false;
  }

  const Analysis& analysis_;
  const Program& program_;
  const FlowIndex& index_;
  BodyPosition call_;
  std::vector<NodeId> reached_;  // Nearest first.
  boost::unordered_flat_map<NodeId, NodeId> predecessors_;
};

}  // namespace

std::vector<StrayException> find_stray_exceptions(const Analysis& analysis,
                                                  const Capabilities& capabilities) {
  std::vector<StrayException> strays;
  std::optional<FlowIndex> index;
  for (const Body& body : analysis.bodies) {
    const MethodConstraints& method = analysis.constraints.methods[body.method->id];
    for (std::size_t extra = 0; extra < method.extras.size(); ++extra) {
      const Introduction* introduction = method.extras[extra].introduction;
      if (introduction == nullptr || introduction->rule->is_step ||
          !capabilities.kinds_that_fail_late.contains(introduction->rule->kind))
        continue;
      const std::vector<Type> exceptions = checked_exceptions(analysis, body, *introduction);
      if (exceptions.empty()) continue;
      if (!index) index.emplace(analysis);
      const NodeId source(method.first_extra + extra);
      const auto may_stray = [&](Type exception) { return index->may_stray(source, exception); };
      if (std::ranges::none_of(exceptions, may_stray)) continue;
      const Tracer tracer(analysis, *index, {&body, introduction->first}, source);
      for (const Type exception : exceptions) tracer.trace(exception, strays);
    }
  }
  return strays;
}

}  // namespace proxyc
