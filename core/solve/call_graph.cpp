#include "core/solve/call_graph.h"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/compressed_sparse_row_graph.hpp>

namespace proxyc {

IdVector<MethodId, bool> reachable_from(std::span<const MethodId> roots,
                                        std::span<const CallEdge> calls, std::size_t methods) {
  // One more vertex stands for whoever calls the roots.
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  edges.reserve(calls.size() + roots.size());
  for (const auto& [caller, callee] : calls) edges.emplace_back(caller.index(), callee.index());
  for (const MethodId root : roots) edges.emplace_back(methods, root.index());
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                   edges.begin(), edges.end(), methods + 1);
  std::vector<boost::default_color_type> colors(methods + 1);
  boost::breadth_first_visit(graph, methods, boost::color_map(colors.data()));

  IdVector<MethodId, bool> reached(methods);
  for (const MethodId id : reached.ids()) reached[id] = colors[id.index()] != boost::white_color;
  return reached;
}

}  // namespace proxyc
