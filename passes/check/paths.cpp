#include "passes/check/paths.h"

#include <fmt/core.h>

#include "passes/check/targets.h"
#include "report/locations.h"

namespace proxyc::check {
namespace {

using points_to::EdgeKind;

std::string describe_move(const Body& body, points_to::Cause cause) {
  const Op op = body.at(cause.site.position).op;
  if (op == Op::aaload) return "it is read from an array";
  if (op == Op::aastore) return "it is stored in an array";
  if (op == Op::invokedynamic) {
    return cause.move == EdgeKind::Return ? "it is returned by this lambda"
                                          : "it is passed to this lambda";
  }
  const std::string name = display_name(body.member(cause.site.position));
  if (family(op) == Family::Field) {
    return fmt::format("it is {} the field {}",
                       cause.move == EdgeKind::Store ? "stored in" : "read from", name);
  }
  return (cause.move == EdgeKind::Pass ? "it is passed to " : "it is received from ") + name;
}

}  // namespace

points_to::Trace::Subject ProxyPaths::subject(const ObjectSet& proxies) const {
  std::vector<SetId> starts;
  proxies.for_each([&](ObjectId proxy) { starts.push_back(sources_[proxy].variable); });
  return {proxies, std::move(starts), [this, proxies](Type type) {
            return proxies.any_of([&](ObjectId proxy) {
              return ProxyTarget(analysis_, sources_, proxy, {}).is_named_by(type);
            });
          }};
}

const points_to::Trace& ProxyPaths::trace(ObjectId proxy) {
  if (const auto known = traces_.find(proxy); known != traces_.end()) return known->second;
  return traces_.try_emplace(proxy, exits_, subject(ObjectSet(proxy))).first->second;
}

std::vector<SetId> ProxyPaths::generic_variables() const {
  return points_to::Trace(exits_, subject(sources_.objects())).generic_variables();
}

std::vector<Note> ProxyPaths::describe(ObjectId proxy, SetId variable) {
  const Proxy& source = sources_[proxy];
  std::vector<Note> steps{{locate(analysis_[source.site.instance].body(), source.site.position),
                           "the proxy comes from here: " + source.rule->description}};
  for (const points_to::Cause cause : trace(proxy).path_to(variable)) {
    // What a model does inside lies between the steps that enter and leave it.
    if (cause.move == EdgeKind::Copy || cause.move == EdgeKind::Test ||
        cause.move == EdgeKind::Modelled)
      continue;
    const Body& body = analysis_[cause.site.instance].body();
    if (!body.method->id) continue;
    Note step{locate(body, cause.site.position), describe_move(body, cause)};
    if (step != steps.back()) steps.push_back(std::move(step));
  }
  return steps;
}

}  // namespace proxyc::check
