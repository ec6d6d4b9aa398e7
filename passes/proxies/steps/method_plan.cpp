#include "passes/proxies/steps/method_plan.h"

#include <algorithm>
#include <bitset>
#include "core/ir/block_walk.h"
#include "passes/proxies/steps/handlers.h"

namespace proxyc::proxies {
namespace {

using Role = Postponing::Role;
using Source = Postponing::Source;

/// A set of adders: the instructions that put something on the list, by their numbers.
using Adders = std::bitset<128>;

/// Stands for whatever was on the list when the method got it.
constexpr std::size_t kEarlier = 0;

bool is_thread_safe(const PlacedTouch& each) {
  return each.touch.is_synchronized && !each.touch.is_deferred && !each.is_private;
}

/// Puts off all that it can, but for the instructions that are barred.
class Solver {
 public:
  Solver(const StepContext& context, const Body& body, std::span<const Conduct> conducts,
         Source source, const std::vector<bool>& is_barred)
      : context_(context),
        body_(body),
        conducts_(conducts),
        source_(source),
        is_barred_(is_barred),
        points_(body.code.size()),
        numbers_(body.code.size()) {
    for (Position position = 0; position < body_.code.size(); ++position) {
      const Conduct& conduct = conducts_[position];
      if (conduct.starts) starts_.push_back(position);
      if (!conduct.sharers.empty() && has_room(position)) {
        add_adder(position, Role::Shares);
      } else if (conduct.waits && can_be_step(position)) {
        add_adder(position, Role::Step);
      }
    }
  }

  MethodPlan solve() && {
    while (!propagate()) {
    }
    MethodPlan plan{.follows_entry = std::vector<bool>(points_.size())};
    for (Position position = 0; position < points_.size(); ++position) {
      Postponing::Point& point = points_[position];
      point.is_pending = pending_[position].any();
      point.completes &= point.is_pending;
      if (point.completes) continue;
      plan.follows_entry[position] = pending_[position][kEarlier];
      if (family(body_.at(position).op) != Family::Return) continue;
      plan.hands_back |= Adders(pending_[position]).reset(kEarlier).any();
      plan.gives_step |= taken_at(position).any();
    }
    plan.postponing = {source_, std::move(points_)};
    return plan;
  }

 private:
  using ByValue = std::map<ValueId, Adders>;

  bool has_room(Position position) const {
    return !is_barred_[position] && adders_.size() < Adders().size();
  }

  bool can_be_step(Position position) const {
    return conducts_[position].can_be_step && conducts_[position].sharers.empty() &&
           has_room(position);
  }

  Adders of(const ByValue& values, ValueId value) const {
    const auto found = values.find(body_.identity(value));
    return found != values.end() ? found->second : Adders();
  }

  /// Notes the adder for the value, and for the phis and boxes that it reaches.
  void spread(ByValue& values, ValueId value, std::size_t number) const {
    if (!value || of(values, value)[number]) return;
    const ValueId identity = body_.identity(value);
    values[identity].set(number);
    for (const PhiInput& input : body_.phi_inputs) {
      if (body_.identity(input.value) == identity) spread(values, input.phi, number);
    }
    for (Position position = 0; position < body_.code.size(); ++position) {
      if (body_.at(position).op == Op::invokestatic && conducts_[position].moves &&
          body_.identity(body_.operands(position).front()) == identity)
        spread(values, body_.result(position), number);
    }
  }

  void add_adder(Position position, Role role) {
    const std::size_t number = numbers_[position] = adders_.size();
    adders_.push_back(position);
    points_[position].role = role;
    if (role == Role::Step || conducts_[position].gives_step)
      spread(results_, body_.result(position), number);
    if (role != Role::Step) return;
    for (const ValueId operand : body_.operands(position)) {
      if (context_.analysis.is_proxy(body_.method->id, operand)) spread(awaited_, operand, number);
    }
  }

  const std::vector<PlacedTouch>& postponed_by(std::size_t number) const {
    const Position position = adders_[number];
    const Conduct& conduct = conducts_[position];
    return points_[position].role == Role::Step ? conduct.touches : conduct.postponed;
  }

  /// The pending adders whose results the instruction takes.
  Adders taken_at(Position position) const {
    Adders taken;
    for (const ValueId operand : body_.operands(position)) taken |= of(results_, operand);
    return taken & pending_[position];
  }

  /// Whether it would claim a future that a pending step waits for, and that had been claimed by
  /// then as long as that step ran in its place.
  bool claims_awaited(Position position) const {
    const std::span<const ValueId> operands = body_.operands(position);
    for (OperandIndex i = 0; i < operands.size(); ++i) {
      if ((of(awaited_, operands[i]) & pending_[position]).any() &&
          context_.futures.would_claim(body_, position, i))
        return true;
    }
    return false;
  }

  /// Code that waits, or that reads what threads share, may be waiting for such a step.
  Adders conflicts_with(Position position, const Adders& among) const {
    const Conduct& conduct = conducts_[position];
    const bool listens = conduct.waits || std::ranges::any_of(conduct.touches, is_thread_safe);
    const auto signals = [](const PlacedTouch& each) {
      return is_thread_safe(each) && each.changes();
    };
    Adders found;
    for (std::size_t number = kEarlier + 1; number < adders_.size(); ++number) {
      found[number] = among[number] &&
                      (context_.interference.may_conflict(conduct.touches, postponed_by(number)) ||
                       (listens && std::ranges::any_of(postponed_by(number), signals)));
    }
    return found;
  }

  /// Whether another thread may run these steps at any time: they only read what no step changes.
  bool need_no_order(Adders steps, const Adders& pending) const {
    for (Adders seen; (steps & ~seen).any();) {
      std::size_t number = 0;
      while (!steps[number] || seen[number]) ++number;
      seen.set(number);
      const Position step = adders_[number];
      if (points_[step].role != Role::Step ||
          conflicts_with(step, pending | pending_[step]).any() ||
          std::ranges::any_of(conducts_[step].touches, &PlacedTouch::changes))
        return false;
      steps |= taken_at(step);
    }
    return true;
  }

  /// In a loop, a call meets its own earlier run, but not on an object that each round has anew.
  bool meets_pending_call(Position position) const {
    const auto meets = [&](const PlacedTouch& each, Position start) {
      const ValueId root = each.touch.object.value;
      const bool is_renewed = position <= start && root && root.index() >= body_.parameters.last &&
                              !share_loop(body_, position, start, body_.values[root].position);
      return std::ranges::any_of(conducts_[start].touches, [&](const PlacedTouch& call) {
        return call.touch.is_deferred && !(is_renewed && call.touch.object.value == root) &&
               context_.interference.may_conflict(each, call);
      });
    };
    return !conducts_[position].touches.empty() &&
           std::ranges::any_of(starts_, [&](Position start) {
             return (start < position || source_ == Source::Stage ||
                     share_loop(body_, position, start)) &&
                    std::ranges::any_of(conducts_[position].touches, [&](const PlacedTouch& each) {
                      return meets(each, start);
                    });
           });
  }

  /// The code for an edge to other handlers can follow an instruction, or be a side of a branch.
  bool has_room_on_edges(Position position) const {
    const Family kind = family(body_.at(position).op);
    const bool is_simple_branch =
        kind == Family::Branch && body_.values[body_.operands(position).front()].slot == 0;
    bool has = true;
    body_.code.for_each_target(body_.at(position), [&](Position target) {
      has &= is_simple_branch || have_same_handlers(body_, position, target);
    });
    return has;
  }

  bool can_hand_back(Position position) const {
    return source_ != Source::Own && body_.block_at(position).handlers.count == 0 &&
           (source_ == Source::Stage || taken_at(position).none() ||
            context_.analysis.places.methods[body_.method->id].result_may_widen);
  }

  /// The pending adders that must have run before the instruction.
  Adders obstacles_at(Position position) const {
    const Conduct& conduct = conducts_[position];
    const Adders& pending = pending_[position];
    const bool shares = points_[position].role == Role::Shares;
    if (!conduct.can_be_passed || (!shares && !conduct.sharers.empty()) ||
        !has_room_on_edges(position) || meets_pending_call(position))
      return pending;
    if (family(body_.at(position).op) == Family::Return)
      return can_hand_back(position) ? Adders() : pending;
    const Adders taken = taken_at(position);
    const bool carries =
        conduct.moves || ((conduct.is_marked_call || shares) && need_no_order(taken, pending));
    return conflicts_with(position, pending) | (carries ? Adders() : taken);
  }

  /// Steps from before a loop are completed before it, so that those within it need not be.
  Position earliest_place(Position position, const Adders& obstacles) const {
    Position place = position;
    if (!conducts_[position].can_be_passed) return place;
    for (const auto& [first, last] : loops_around(body_, position)) {
      bool is_outside =
          first > 0 && points_[first - 1].role == Role::None && !points_[first - 1].completes;
      for (std::size_t number = kEarlier + 1; number < adders_.size(); ++number)
        is_outside &= !obstacles[number] || adders_[number] < first || adders_[number] > last;
      if (is_outside) place = std::min<Position>(place, first - 1);
    }
    return place;
  }

  /// Returns whether anything has changed.
  bool decide(Position position) {
    Postponing::Point& point = points_[position];
    if (pending_[position].none() || point.completes || point.role == Role::Step) return false;
    const Adders obstacles = obstacles_at(position);
    const Position place = obstacles.any() ? earliest_place(position, obstacles) : position;
    // A loop that only reads what an earlier one has built would test a step's result each round.
    const bool waits_before_loop =
        place < position &&
        std::ranges::none_of(conducts_[position].touches, &PlacedTouch::changes);
    if (can_be_step(position) && !waits_before_loop &&
        (obstacles.any() || claims_awaited(position))) {
      add_adder(position, Role::Step);
      return true;
    }
    if (obstacles.none()) return false;
    points_[place].completes = true;
    return true;
  }

  /// Returns false if a decision has outdated what was propagated before it.
  bool propagate() {
    pending_.assign(body_.code.size(), Adders());
    pending_.front()[kEarlier] = source_ != Source::Own && body_.blocks.front().handlers.count == 0;
    for (bool is_first = true, grew = true; std::exchange(grew, false); is_first = false) {
      for (Position position = 0; position < body_.code.size(); ++position) {
        const Postponing::Point& point = points_[position];
        if (decide(position)) {
          if (point.role != Role::Step && !(is_first && point.completes)) return false;
          grew = true;
        }
        Adders after = point.completes ? Adders() : pending_[position];
        if (point.role != Role::None) after.set(numbers_[position]);
        const auto flow = [&](Position next) {
          grew |= next <= position && (after & ~pending_[next]).any();
          pending_[next] |= after;
        };
        for_each_successor(body_, position, [&](Position next) {
          if (after.any() && have_same_handlers(body_, position, next)) flow(next);
        });
        // A stage calls its function again with the same list.
        if (source_ == Source::Stage && family(body_.at(position).op) == Family::Return) flow(0);
      }
    }
    return true;
  }

  const StepContext& context_;
  const Body& body_;
  const std::span<const Conduct> conducts_;
  const Source source_;
  const std::vector<bool>& is_barred_;
  std::vector<Postponing::Point> points_;
  std::vector<Position> starts_;
  std::vector<Position> adders_{0};   // By number.
  std::vector<std::size_t> numbers_;  // By position.
  std::vector<Adders> pending_;       // By position, when it is reached.
  ByValue results_;
  ByValue awaited_;  // The futures that steps take.
};

/// By position: whether what is pending after it can still be pending when a marked call starts.
std::vector<bool> find_gains(const Body& body, std::span<const Conduct> conducts,
                             const Postponing& plan) {
  std::vector<bool> gains(body.code.size());
  const auto gains_before = [&](Position position) {
    const Conduct& conduct = conducts[position];
    if (plan.points[position].completes) return false;
    if (family(body.at(position).op) == Family::Return) return plan.source != Source::Own;
    return conduct.starts || (conduct.sharers.empty() && gains[position]);
  };
  for (bool grew = true; std::exchange(grew, false);) {
    for (Position position = body.code.size(); position-- > 0;) {
      for_each_successor(body, position, [&](Position next) {
        if (!gains[position] && gains_before(next) && have_same_handlers(body, position, next))
          gains[position] = grew = true;
      });
    }
  }
  return gains;
}

/// Bars the adders that gain nothing, and returns whether there were any. Those that only compute
/// go first, since a test of their result may be all that keeps the others from gaining.
bool bar_useless(const Body& body, std::span<const Conduct> conducts, const Postponing& plan,
                 std::vector<bool>& is_barred) {
  const std::vector<bool> gains = find_gains(body, conducts, plan);
  std::vector<Position> computing;
  std::vector<Position> others;
  for (Position position = 0; position < body.code.size(); ++position) {
    const Postponing::Point& point = plan.points[position];
    const Conduct& conduct = conducts[position];
    const bool is_needed = point.role == Role::Shares && conduct.starts &&
                           (conduct.repeats || (point.is_pending && !point.completes));
    if (point.role == Role::None || gains[position] || is_needed) continue;
    const bool computes = point.role == Role::Step && conduct.can_be_passed &&
                          std::ranges::none_of(conduct.touches, &PlacedTouch::changes);
    (computes ? computing : others).push_back(position);
  }
  for (const Position position : computing.empty() ? others : computing) is_barred[position] = true;
  return !computing.empty() || !others.empty();
}

}  // namespace

bool MethodPlan::has_steps() const {
  return std::ranges::any_of(postponing.points,
                             [](const auto& point) { return point.role != Role::None; });
}

MethodPlan plan_method(const StepContext& context, const Body& body,
                       std::span<const Conduct> conducts, Source source) {
  std::vector<bool> is_barred(body.code.size());
  for (;;) {
    MethodPlan plan = Solver(context, body, conducts, source, is_barred).solve();
    if (!bar_useless(body, conducts, plan.postponing, is_barred)) return plan;
  }
}

}  // namespace proxyc::proxies
