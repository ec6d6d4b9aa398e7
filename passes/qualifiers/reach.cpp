#include "passes/qualifiers/reach.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include "core/reach/call_matcher.h"

namespace proxyc::qualifiers {
namespace {

enum class Direction : std::uint8_t { Forwards, Backwards };

using Channels = unsigned;

constexpr Channels bit(Channel channel) {
  return 1U << static_cast<unsigned>(channel);
}

constexpr Channels kSelf = bit(Channel::Self);
constexpr Channels kHeld = bit(Channel::Held);
constexpr Channels kWritten = bit(Channel::Written);
constexpr Channels kArgument = bit(Channel::Argument);

/// The channels at the far end of a flow that one at its near end leads to.
Channels carried(Move move, Direction direction, Channel channel) {
  const Channels given = bit(channel);
  const auto lead = [&](Channels from, Channels to) { return (given & from) != 0 ? to : 0; };
  if (direction == Direction::Backwards) {
    return move <= Move::Load ? given & (kWritten | kArgument)
                              : lead(move == Move::Store ? kArgument : 0, kArgument);
  }
  switch (move) {
    case Move::Same:
    case Move::IfPassed: return given & (kSelf | kHeld);
    case Move::Cleaned: return given & kHeld;
    case Move::Load: return lead(kHeld, kSelf | kHeld);
    case Move::Store: return lead(kSelf | kHeld, kWritten);
    case Move::Pass: return lead(kSelf | kHeld, kArgument);
    case Move::Receive: return lead(kArgument, kSelf | kHeld);
    case Move::Yield: return lead(kSelf | kHeld, kHeld);
    case Move::Derive: return lead(kSelf, kSelf);
    default: return lead(kSelf, kWritten);
  }
}

/// The flows grouped by the cell at one end, each group in the order of its sites.
class Adjacency {
 public:
  Adjacency(const Flows& flows, CellId CellFlow::* end)
      : flows_(flows.flows), starts_(flows.is_immutable.size() + 2), ids_(flows_.size()) {
    for (const CellFlow& flow : flows_) ++starts_[(flow.*end).index() + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    for (std::size_t i = 0; i < flows_.size(); ++i)
      ids_[starts_[(flows_[i].*end).index() + 1]++] = FlowId(i);
  }

  std::span<const FlowId> at(CellId cell) const {
    return std::span(ids_).subspan(starts_[cell.index()],
                                   starts_[cell.index() + 1] - starts_[cell.index()]);
  }

  std::span<const FlowId> at(CellId cell, Site site) const {
    return std::ranges::equal_range(at(cell), site, {},
                                    [&](FlowId id) { return flows_[id.index()].site; });
  }

 private:
  const std::vector<CellFlow>& flows_;
  std::vector<std::uint32_t> starts_;
  std::vector<FlowId> ids_;
};

class Solver {
 public:
  Solver(const Flows& flows, const Qualifier& qualifier)
      : flows_(flows),
        is_deep_(qualifier.is_deep),
        outgoing_(flows, &CellFlow::from),
        incoming_(flows, &CellFlow::to) {}

  Reach solve() {
    for (const PlainIntroduction& introduction : flows_.introductions) {
      for (const Channel channel : introduction.channels) add({introduction.cell, channel});
    }
    for (std::size_t next = 0; next < reach_.facts.size(); ++next) expand(FactId(next));
    return std::move(reach_);
  }

 private:
  struct Caller {
    FactId fact;
    Site site;
  };

  const CellFlow& flow(FlowId id) const { return flows_.flows[id.index()]; }

  static Crossing crossing(const CellFlow& flow, Direction direction) {
    if (direction == Direction::Forwards || flow.crossing == Crossing::None) return flow.crossing;
    return flow.crossing == Crossing::Enter ? Crossing::Exit : Crossing::Enter;
  }

  /// Gives the fact, new or old, or none if the cell has no such channel. A fact that `enters` is
  /// its own context.
  FactId add(Fact fact, bool enters = false) {
    if (is_deep_ && fact.channel == Channel::Held) fact.channel = Channel::Self;
    if (fact.channel != Channel::Self && flows_.is_immutable[fact.cell] != 0) return {};
    if (flows_.is_field(fact.cell)) fact.context = {};
    const std::uint64_t variable = fact.cell.index() * 4ULL + static_cast<unsigned>(fact.channel);
    const FactId id(reach_.facts.size());
    const auto [entry, is_new] = enters ? entries_.try_emplace({variable, FactId()}, id)
                                        : known_.try_emplace({variable, fact.context}, id);
    if (enters) fact.context = id;
    if (is_new) reach_.facts.push_back(fact);
    return entry->second;
  }

  /// Calls `visit` with each fact beyond a flow, all but whose context is filled in.
  template <typename Visit>
  void beyond(FactId from, FlowId id, Direction direction, Visit visit) {
    const Fact fact = reach_.facts[from];
    const Move move = flow(id).move;
    Channels channels = carried(move, direction, fact.channel);
    if (is_deep_ && fact.channel == Channel::Self && move != Move::Cleaned)
      channels |= carried(move, direction, Channel::Held);
    if (move == Move::IfPassed && !fact.context && fact.channel == Channel::Self) channels = 0;
    const CellId cell = direction == Direction::Forwards ? flow(id).to : flow(id).from;
    for (const Channel channel :
         {Channel::Self, Channel::Held, Channel::Written, Channel::Argument}) {
      if ((channels & bit(channel)) != 0) visit(Fact{cell, channel, {}, from, id});
    }
  }

  void step(FactId from, Fact to, FactId context) {
    to.context = context;
    if (const FactId id = add(to)) reach_.steps.push_back({from, id, to.flow});
  }

  void expand(FactId id) {
    const Fact fact = reach_.facts[id];
    if (fact.channel == Channel::Written)
      step(id, {fact.cell, Channel::Held, {}, id}, fact.context);
    bool leaves = false;
    for (const Direction direction : {Direction::Forwards, Direction::Backwards}) {
      if (direction == Direction::Backwards && fact.channel < Channel::Written) continue;
      for (const FlowId next : adjacent(direction).at(fact.cell)) {
        const Crossing kind = crossing(flow(next), direction);
        if (kind == Crossing::Exit && fact.context) {
          leaves = true;
          continue;
        }
        beyond(id, next, direction, [&](const Fact& to) {
          kind == Crossing::Enter ? enter({id, flow(next).site}, to) : step(id, to, fact.context);
        });
      }
    }
    if (!leaves) return;
    calls_.add_exit(fact.context, id, std::bind_front(&Solver::return_to, this));
  }

  void enter(Caller caller, const Fact& entry) {
    const FactId id = add(entry, true);
    if (!id) return;
    reach_.steps.push_back({caller.fact, id, entry.flow});
    calls_.add_caller(id, caller, std::bind_front(&Solver::return_to, this));
  }

  void return_to(Caller caller, FactId exit) {
    for (const Direction direction : {Direction::Forwards, Direction::Backwards}) {
      for (const FlowId next : adjacent(direction).at(reach_.facts[exit].cell, caller.site)) {
        if (crossing(flow(next), direction) != Crossing::Exit) continue;
        beyond(exit, next, direction, [&](Fact to) {
          to.context = reach_.facts[caller.fact].context;
          to.before = caller.fact;
          to.skips_call = true;
          const FactId id = add(to);
          if (!id) return;
          reach_.steps.push_back({caller.fact, id});
          reach_.steps.push_back({exit, id, next, true});
        });
      }
    }
  }

  const Adjacency& adjacent(Direction direction) const {
    return direction == Direction::Forwards ? outgoing_ : incoming_;
  }

  using FactTable = boost::unordered_flat_map<std::pair<std::uint64_t, FactId>, FactId>;

  const Flows& flows_;
  const bool is_deep_;
  const Adjacency outgoing_;
  const Adjacency incoming_;
  Reach reach_;
  FactTable known_;
  FactTable entries_;
  CallMatcher<FactId, Caller> calls_;
};

}  // namespace

Reach solve_reach(const Flows& flows, const Qualifier& qualifier) {
  return Solver(flows, qualifier).solve();
}

}  // namespace proxyc::qualifiers
