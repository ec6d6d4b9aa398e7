#include "check/paths.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "report/describe.h"

namespace proxyc::check {
namespace {

using whole::Move;

std::string describe_move(const Body& body, whole::Cause cause) {
  const Op op = body.at(cause.site.position).op;
  if (op == Op::aaload) return "it is read from an array";
  if (op == Op::aastore) return "it is stored in an array";
  if (op == Op::invokedynamic) {
    return cause.move == Move::Return ? "it is returned by this lambda"
                                      : "it is passed to this lambda";
  }
  const std::string name = display_name(body.member(cause.site.position));
  if (family(op) == Family::Field) {
    return fmt::format("it is {} the field {}",
                       cause.move == Move::Store ? "stored in" : "read from", name);
  }
  return (cause.move == Move::Return ? "it is received from " : "it is passed to ") + name;
}

}  // namespace

Paths::Paths(const whole::PointsTo& analysis, const Sources& sources)
    : analysis_(analysis), sources_(sources) {
  boost::unordered_flat_map<SetId, bool> has_proxy;
  const auto carries = [&](SetId variable) {
    return whole::remembered(has_proxy, variable, [&] {
      return !analysis.graph()[variable].intersection(sources.objects()).empty();
    });
  };
  for (const whole::Edge& edge : analysis.graph().edges()) {
    if (carries(edge.from) && carries(edge.to)) out_of_[edge.from].push_back(&edge);
  }
}

Paths::Tree Paths::search(ObjectId proxy) const {
  const SetId source = sources_[proxy].variable;
  Tree tree{{source, nullptr}};
  for (std::deque<SetId> work{source}; !work.empty(); work.pop_front()) {
    const auto edges = out_of_.find(work.front());
    if (edges == out_of_.end()) continue;
    for (const whole::Edge* edge : edges->second) {
      if (tree.contains(edge->to) || !analysis_.graph()[edge->to].contains(proxy)) continue;
      tree.emplace(edge->to, edge);
      work.push_back(edge->to);
    }
  }
  return tree;
}

std::vector<whole::Cause> Paths::shortest(ObjectId proxy, SetId variable) {
  if (!trees_.contains(proxy)) trees_.emplace(proxy, search(proxy));
  Tree& tree = trees_.at(proxy);
  std::vector<whole::Cause> causes;
  for (const whole::Edge* edge = tree[variable]; edge != nullptr; edge = tree[edge->from]) {
    causes.push_back(edge->cause);
  }
  std::ranges::reverse(causes);
  return causes;
}

std::vector<Note> Paths::describe(ObjectId proxy, SetId variable) {
  const Proxy& source = sources_[proxy];
  std::vector<Note> steps{{locate(analysis_[source.site.instance].body(), source.site.position),
                           "the proxy comes from here: " + source.rule->description}};
  for (const whole::Cause cause : shortest(proxy, variable)) {
    // What a model does inside lies between the steps that enter and leave it.
    if (cause.move == Move::Copy || cause.move == Move::Modelled) continue;
    const Body& body = analysis_[cause.site.instance].body();
    if (!body.method->id) continue;
    Note step{locate(body, cause.site.position), describe_move(body, cause)};
    if (step != steps.back()) steps.push_back(std::move(step));
  }
  return steps;
}

}  // namespace proxyc::check
