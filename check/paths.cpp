#include "check/paths.h"

#include <fmt/core.h>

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
    return cause.move == Move::Return ? "it is returned by this lambda" : "it is passed to this lambda";
  }
  const std::string name = display_name(body.member(cause.site.position));
  if (family(op) == Family::Field) {
    return fmt::format("it is {} the field {}", cause.move == Move::Store ? "stored in" : "read from", name);
  }
  return (cause.move == Move::Return ? "it is received from " : "it is passed to ") + name;
}

}  // namespace

Paths::Paths(const whole::PointsTo& analysis, const Sources& sources)
    : analysis_(analysis), sources_(sources) {
  for (const whole::Edge& edge : analysis.graph().edges()) {
    if (!analysis.graph()[edge.from].intersection(sources.objects()).empty()) {
      into_[edge.to].push_back(&edge);
    }
  }
}

std::vector<whole::Cause> Paths::shortest(ObjectId proxy, SetId variable) const {
  const SetId source = sources_[proxy].variable;
  boost::unordered_flat_map<SetId, const whole::Edge*> onward{{variable, nullptr}};
  for (std::deque<SetId> work{variable}; !work.empty() && !onward.contains(source); work.pop_front()) {
    const auto edges = into_.find(work.front());
    if (edges == into_.end()) continue;
    for (const whole::Edge* edge : edges->second) {
      if (analysis_.graph()[edge->from].contains(proxy) && onward.emplace(edge->from, edge).second) {
        work.push_back(edge->from);
      }
    }
  }
  std::vector<whole::Cause> causes;
  for (const whole::Edge* edge = onward[source]; edge != nullptr; edge = onward[edge->to]) {
    causes.push_back(edge->cause);
  }
  return causes;
}

std::vector<Note> Paths::describe(ObjectId proxy, SetId variable) const {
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
