#include "core/solve/recursion.h"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>

#include "core/solve/analysis.h"
#include "core/solve/set_types.h"

namespace proxyc {
namespace {

using Kind = CallSite::Kind;

/// A lambda counts as called by its maker. By its type alone, it would put most code in one cycle.
bool continues_cycle(const CallSite& site) {
  return !site.is_deferred && (site.kind == Kind::Call || site.kind == Kind::Creation);
}

bool misses_twin(const Analysis& analysis, const SetTypes& types, MethodId caller,
                 Position position, const Method& callee) {
  const Body& body = analysis.bodies[caller];
  const MethodPlaces& places = analysis.places.methods[caller];
  const Route& route = places.route(position);
  if (std::ranges::count(places.targets(route), &callee, &Target::method) > 0) return false;
  if (!is_virtual(body, position, analysis.links.at(body, position))) return true;
  // The hierarchy allows more receivers than the set types do.
  const bool drops_targets =
      route.may_miss || (route.kind == Route::Kind::Blocked && route.reason != Reason::OutsideCall);
  return drops_targets || types.of(body, body.operands(position).front()).contains(kUnknownObject);
}

}  // namespace

Cycles::Cycles(const CallSites& calls) : components_(calls.size()) {
  std::vector<std::pair<std::size_t, std::size_t>> edges;
  for (std::size_t caller = 0; caller < calls.size(); ++caller) {
    for (const CallSite& site : calls.from(CalleeId(caller))) {
      if (continues_cycle(site)) edges.emplace_back(caller, site.callee.index());
    }
  }
  const boost::compressed_sparse_row_graph<> graph(boost::edges_are_sorted, edges.begin(),
                                                   edges.end(), calls.size());
  boost::strong_components(graph, boost::make_iterator_property_map(
                                      components_.begin(), get(boost::vertex_index, graph)));
}

std::vector<MethodId> find_forwarded_recursion(const Analysis& analysis, const SetTypes& types,
                                               const CallSites& calls, const Cycles& cycles) {
  std::vector<MethodId> found;
  for (const Method* method : analysis.program.methods()) {
    if (!analysis.needs_twin(method->id)) continue;
    const auto is_in_cycle = [&](const CallSite* site) {
      return site->kind == Kind::Call && !site->is_deferred &&
             cycles.is_recursive(site->caller, site->callee);
    };
    const auto is_forwarded = [&](const CallSite* site) {
      return is_in_cycle(site) &&
             misses_twin(analysis, types, calls.method(site->caller), site->position, *method);
    };
    const auto leads_to_original = [&](const CallSite* site) {
      if (calls.method(site->caller)) return is_forwarded(site);
      return is_in_cycle(site) && std::ranges::any_of(calls.to(site->caller), is_forwarded);
    };
    if (std::ranges::any_of(calls.to(CallSites::of(method->id)), leads_to_original))
      found.push_back(method->id);
  }
  return found;
}

}  // namespace proxyc
