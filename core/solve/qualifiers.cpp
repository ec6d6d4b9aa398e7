#include "core/solve/qualifiers.h"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/range/iterator_range.hpp>

#include <algorithm>
#include <deque>

#include "core/program/subtyping.h"

namespace proxyc {
namespace {

using Vertex = std::uint32_t;

/// The check on a gated flow.
struct Check {
  GatedFlow::Check kind;
  Type type;
  GateId gate;  // Among all the gates of the program.
};

using CheckId = Id<struct CheckTag>;
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, CheckId,
                                                 boost::no_property, Vertex, Vertex>;

struct FlowGraph {
  Graph graph;
  IdVector<CheckId, Check> checks;
  std::vector<Vertex> introductions;
  std::vector<Type> bounds;  // Of each introduction.
};

FlowGraph build_graph(const Constraints& constraints) {
  FlowGraph result;
  std::size_t count = 0;
  for (const MethodConstraints& method : constraints.methods) {
    count += method.flows.size() + method.gated_flows.size();
  }
  std::vector<std::pair<Vertex, Vertex>> edges;
  std::vector<CheckId> checks;
  edges.reserve(count);
  checks.reserve(count);
  for (const MethodConstraints& method : constraints.methods) {
    for (const Flow& flow : method.flows) edges.emplace_back(flow.from.index(), flow.to.index());
    checks.resize(edges.size());
    for (const auto& [flow, kind, type, gate] : method.gated_flows) {
      edges.emplace_back(flow.from.index(), flow.to.index());
      checks.push_back(
          result.checks.add({kind, type, gate ? GateId(method.first_gate + gate.index()) : gate}));
    }
    for (std::uint32_t i = 0; i < method.extras.size(); ++i) {
      if (method.extras[i].introduction == nullptr) continue;
      result.introductions.push_back(method.first_extra + i);
      result.bounds.push_back(method.extras[i].introduction->bound);
    }
  }
  result.graph = Graph(boost::edges_are_unsorted_multi_pass, edges.begin(), edges.end(),
                       checks.begin(), constraints.nodes);
  return result;
}

/// What is known of the results of the proxies that reach a variable.
struct Bound {
  Type type;              ///< They all have this type. Top if no proxy arrives.
  bool is_mixed = false;  ///< Some are known to have a narrower one.

  bool operator==(const Bound&) const = default;
};

Bound join(const Program& program, Bound left, Bound right) {
  if (left.type == kTop) return right;
  if (left.type == right.type) return {left.type, left.is_mixed || right.is_mixed};
  if (is_subtype(program, right.type, left.type) == Answer::Yes) return {left.type, true};
  if (is_subtype(program, left.type, right.type) == Answer::Yes) return {right.type, true};
  const Type merged = merge(program, left.type, right.type);
  return {merged.is(Type::Kind::Reference) ? merged : program.types().object(), true};
}

/// Updates the check's gate, and returns the bound beyond it.
Bound pass(const Program& program, const Check& check, Bound bound, std::vector<Gate>& gates) {
  using Kind = GatedFlow::Check;
  if (check.kind == Kind::Boxing) return {check.type};
  if (check.kind == Kind::None || is_subtype(program, bound.type, check.type) == Answer::Yes)
    return bound;
  const bool narrows = check.kind == Kind::Narrowing && bound.is_mixed;
  gates[check.gate.index()] = narrows ? Gate::Narrowing : Gate::Closed;
  return narrows ? Bound{check.type, true} : Bound{};
}

/// Closing a gate takes flows away, so it cannot be part of the least solution itself. This pass
/// carries bounds along the flows, and decides each gate. What remains once the closed ones are cut
/// can only have narrower bounds.
std::vector<Gate> decide_gates(const Program& program, const FlowGraph& flows, std::size_t count) {
  std::vector<Gate> gates(count);
  if (count == 0) return gates;
  std::vector<Bound> bounds(boost::num_vertices(flows.graph));
  std::deque<Vertex> work(flows.introductions.begin(), flows.introductions.end());
  for (std::size_t i = 0; i < work.size(); ++i) bounds[work[i]] = {flows.bounds[i]};

  for (; !work.empty(); work.pop_front()) {
    for (const auto edge : boost::make_iterator_range(out_edges(work.front(), flows.graph))) {
      Bound bound = bounds[work.front()];
      if (const CheckId id = flows.graph[edge])
        bound = pass(program, flows.checks[id], bound, gates);
      const Vertex next = target(edge, flows.graph);
      if (bound.type == kTop || bounds[next] == bound) continue;
      const Bound joined = join(program, bounds[next], bound);
      if (std::exchange(bounds[next], joined) != joined) work.push_back(next);
    }
  }
  return gates;
}

struct IsOpen {
  const FlowGraph* flows = nullptr;
  const std::vector<Gate>* gates = nullptr;

  bool operator()(Graph::edge_descriptor edge) const {
    const CheckId check = flows->graph[edge];
    const GateId gate = check ? flows->checks[check].gate : GateId();
    return !gate || (*gates)[gate.index()] != Gate::Closed;
  }
};

struct PredecessorRecorder : boost::default_bfs_visitor {
  IdVector<NodeId, NodeId>* predecessors;

  template <typename Edge, typename G>
  void tree_edge(Edge edge, const G& graph) const {
    (*predecessors)[NodeId(target(edge, graph))] = NodeId(source(edge, graph));
  }
};

void propagate(const FlowGraph& flows, Solution& solution) {
  for (const Vertex source : flows.introductions)
    solution.predecessors[NodeId(source)] = NodeId(source);
  const boost::filtered_graph open(flows.graph, IsOpen{&flows, &solution.gates});
  std::vector<boost::default_color_type> colors(solution.predecessors.size());
  boost::queue<Vertex> queue;
  boost::breadth_first_visit(open, flows.introductions.begin(), flows.introductions.end(), queue,
                             PredecessorRecorder{{}, &solution.predecessors}, colors.data());
}

}  // namespace

bool is_by_deferred_call(const Introductions& introductions, const Label& label) {
  if (label.coercion->reason != Reason::DeferredOperand) return false;
  const Introduction* call = introductions[label.method].at(label.coercion->position);
  return call == nullptr || !call->rule->is_step;
}

bool Solution::has_proxy(const MethodConstraints& method) const {
  return std::ranges::any_of(std::span(predecessors).subspan(method.first_value, method.values),
                             [](NodeId before) { return static_cast<bool>(before); });
}

const Alias* Solution::claimed_alias(const MethodConstraints& method,
                                     const Coercion& coercion) const {
  for (const Alias& alias : coercion.aliases.of(method.all_aliases)) {
    if (!is_proxy(alias.node)) return &alias;
  }
  return nullptr;
}

std::span<const Label> Solution::labels_at(MethodId method, Position position) const {
  const auto place = [](const Label& label) {
    return std::pair(label.method, label.coercion->position);
  };
  return std::ranges::equal_range(labels, std::pair(method, position), {}, place);
}

std::vector<NodeId> Solution::witness(NodeId node) const {
  std::vector<NodeId> path{node};
  while (predecessors[path.back()] != path.back()) path.push_back(predecessors[path.back()]);
  std::ranges::reverse(path);
  return path;
}

Solution solve_qualifiers(const Program& program, const Constraints& constraints) {
  const FlowGraph flows = build_graph(constraints);
  Solution solution{.predecessors = IdVector<NodeId, NodeId>(constraints.nodes),
                    .gates = decide_gates(program, flows, constraints.gates)};
  propagate(flows, solution);

  for (const MethodId id : constraints.methods.ids()) {
    const MethodConstraints& method = constraints.methods[id];
    for (const Coercion& coercion : method.coercions) {
      if (solution.is_proxy(coercion.node) && solution.applies(method, coercion) &&
          solution.claimed_alias(method, coercion) == nullptr) {
        solution.labels.push_back({id, &coercion});
      }
    }
  }
  return solution;
}

}  // namespace proxyc
