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
  Type required;
  std::uint32_t gate;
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
    for (const auto& [flow, required, gate] : method.gated_flows) {
      edges.emplace_back(flow.from.index(), flow.to.index());
      checks.push_back(result.checks.add({required, method.first_gate + gate.index()}));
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

/// A type that the results of both kinds of proxy have.
Type join(const Program& program, Type left, Type right) {
  if (left == kTop || is_subtype(program, left, right) == Answer::Yes) return right;
  if (is_subtype(program, right, left) == Answer::Yes) return left;
  const Type merged = merge(program, left, right);
  return merged.is(Type::Kind::Reference) ? merged : program.types().object();
}

/// Closing a gate takes flows away, so it cannot be part of the least solution itself. This pass
/// carries a bound on the proxies' result types along the flows, and closes each gate that one
/// fails. What remains afterwards can only have narrower bounds.
std::vector<bool> close_gates(const Program& program, const FlowGraph& flows, std::size_t gates) {
  std::vector<bool> closed(gates);
  if (gates == 0) return closed;
  std::vector<Type> bounds(boost::num_vertices(flows.graph));
  std::deque<Vertex> work(flows.introductions.begin(), flows.introductions.end());
  for (std::size_t i = 0; i < work.size(); ++i) bounds[work[i]] = flows.bounds[i];

  for (; !work.empty(); work.pop_front()) {
    const Type bound = bounds[work.front()];
    for (const auto edge : boost::make_iterator_range(out_edges(work.front(), flows.graph))) {
      if (const CheckId id = flows.graph[edge]) {
        const Check& check = flows.checks[id];
        if (is_subtype(program, bound, check.required) != Answer::Yes) closed[check.gate] = true;
        if (closed[check.gate]) continue;
      }
      const Vertex next = target(edge, flows.graph);
      if (bounds[next] == bound) continue;
      const Type joined = join(program, bounds[next], bound);
      if (std::exchange(bounds[next], joined) != joined) work.push_back(next);
    }
  }
  return closed;
}

struct IsOpen {
  const FlowGraph* flows = nullptr;
  const std::vector<bool>* closed = nullptr;

  bool operator()(Graph::edge_descriptor edge) const {
    const CheckId check = flows->graph[edge];
    return !check || !(*closed)[flows->checks[check].gate];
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
  const boost::filtered_graph open(flows.graph, IsOpen{&flows, &solution.closed_gates});
  std::vector<boost::default_color_type> colors(solution.predecessors.size());
  boost::queue<Vertex> queue;
  boost::breadth_first_visit(open, flows.introductions.begin(), flows.introductions.end(), queue,
                             PredecessorRecorder{{}, &solution.predecessors}, colors.data());
}

}  // namespace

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
                    .closed_gates = close_gates(program, flows, constraints.gates)};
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
