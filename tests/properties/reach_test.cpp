#include "passes/qualifiers/reach.h"

#include <gtest/gtest.h>

#include <optional>
#include <set>

#include "tests/properties/choice.h"

namespace proxyc::qualifiers {
namespace {

using enum Channel;

constexpr unsigned kFields = 2;
constexpr unsigned kCells = 12;

using Variable = std::pair<CellId, Channel>;
using Context = std::optional<Variable>;
using Facts = std::set<std::pair<Context, Variable>>;

struct Lead {
  Channel from;
  Channel to;
};

std::vector<Lead> forwards(Move move) {
  switch (move) {
    case Move::Same:
    case Move::IfPassed: return {{Self, Self}, {Held, Held}};
    case Move::Cleaned: return {{Held, Held}};
    case Move::Load: return {{Held, Self}, {Held, Held}};
    case Move::Store: return {{Self, Written}, {Held, Written}};
    case Move::Pass: return {{Self, Argument}, {Held, Argument}};
    case Move::Receive: return {{Argument, Self}, {Argument, Held}};
    case Move::Yield: return {{Self, Held}, {Held, Held}};
    case Move::Derive: return {{Self, Self}};
    case Move::Absorb: return {{Self, Written}};
  }
  return {};
}

std::vector<Lead> backwards(Move move) {
  if (move == Move::Store) return {{Argument, Argument}};
  if (move > Move::Load) return {};
  return {{Written, Written}, {Argument, Argument}};
}

/// Applies every rule to every fact until nothing is new, with no work list and no summaries.
class Naive {
 public:
  Naive(const Flows& flows, const Qualifier& qualifier)
      : flows_(flows), is_deep_(qualifier.is_deep) {
    for (unsigned cell = 0; cell < kCells; ++cell)
      link({CellId(cell), CellId(cell)}, {Written, Held});
    for (const CellFlow& flow : flows.flows) {
      for (const Lead lead : forwards(flow.move)) link(flow, lead);
      for (const Lead lead : backwards(flow.move)) link(reversed(flow), lead);
    }
  }

  Facts solve() {
    for (const PlainIntroduction& each : flows_.introductions) {
      if (const auto start = variable(each.cell, each.channels[0])) add({}, *start);
    }
    for (Facts before; before != facts_;) {
      before = facts_;
      for (const auto& [context, from] : before) {
        for (const Edge& edge : edges_) {
          if (edge.from == from && (context || !edge.needs_caller)) follow(context, edge);
        }
      }
    }
    return facts_;
  }

 private:
  struct Edge {
    Variable from;
    Variable to;
    Crossing crossing;
    Site site;
    bool needs_caller;
  };

  static CellFlow reversed(CellFlow flow) {
    std::swap(flow.from, flow.to);
    if (flow.crossing != Crossing::None) {
      flow.crossing = flow.crossing == Crossing::Enter ? Crossing::Exit : Crossing::Enter;
    }
    return flow;
  }

  std::optional<Variable> variable(CellId cell, Channel channel) const {
    if (is_deep_ && channel == Held) channel = Self;
    if (channel != Self && flows_.is_immutable[cell] != 0) return std::nullopt;
    return Variable(cell, channel);
  }

  void link(const CellFlow& flow, Lead lead) {
    const auto from = variable(flow.from, lead.from);
    const auto to = variable(flow.to, lead.to);
    if (!from || !to || (flow.move == Move::Cleaned && from->second == Self)) return;
    edges_.push_back({*from, *to, flow.crossing, flow.site,
                      flow.move == Move::IfPassed && from->second == Self});
  }

  void add(Context context, Variable to) {
    facts_.insert({flows_.is_field(to.first) ? Context() : context, to});
  }

  void follow(Context context, const Edge& edge) {
    if (edge.crossing != Crossing::Enter) {
      if (edge.crossing == Crossing::None || !context) add(context, edge.to);
      return;
    }
    add(edge.to, edge.to);
    for (const Edge& exit : edges_) {
      if (exit.crossing == Crossing::Exit && exit.site == edge.site &&
          facts_.contains({edge.to, exit.from})) {
        add(context, exit.to);
      }
    }
  }

  const Flows& flows_;
  bool is_deep_;
  std::vector<Edge> edges_;
  Facts facts_;
};

/// A few sites, each with several ways in and out. No call enters or leaves a field.
Flows any_flows() {
  const auto any_cell = [](unsigned first) { return CellId(first + below(kCells - first)); };
  Flows flows{.fields = kFields};
  for (unsigned cell = 0; cell < kCells; ++cell) flows.is_immutable.add(one_in(6) ? 1 : 0);
  for (Position site = 0; site < 4; ++site) {
    for (unsigned left = below(9); left > 0; --left) {
      const Crossing crossing = one_of({Crossing::None, Crossing::Enter, Crossing::Exit});
      const unsigned first = crossing == Crossing::None ? 0 : kFields;
      flows.flows.push_back({.from = any_cell(first),
                             .to = any_cell(first),
                             .move = one_in(2) ? Move::Same : static_cast<Move>(below(10)),
                             .crossing = crossing,
                             .site = {MethodId(0), site}});
    }
  }
  for (unsigned left = 1 + below(3); left > 0; --left) {
    flows.introductions.push_back({{any_cell(0)}, {one_of({Self, Held, Written, Argument})}});
  }
  return flows;
}

TEST(NaiveFixedPoint, AgreesWithTheTabulationOfMatchedCallsAndReturns) {
  for_all_choices([] {
    const Flows flows = any_flows();
    const Qualifier qualifier{.is_deep = one_in(2)};
    const Reach reach = solve_reach(flows, qualifier);
    const auto variable = [&](FactId id) {
      return Variable(reach.facts[id].cell, reach.facts[id].channel);
    };
    Facts found;
    for (const FactId id : reach.facts.ids()) {
      const Fact& fact = reach.facts[id];
      if (fact.before && fact.before >= id) return "a path does not lead back";
      found.insert({fact.context ? Context(variable(fact.context)) : Context(), variable(id)});
    }
    return found == Naive(flows, qualifier).solve() ? "" : "the facts differ";
  });
}

}  // namespace
}  // namespace proxyc::qualifiers
