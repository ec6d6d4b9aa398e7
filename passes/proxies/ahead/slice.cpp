#include "passes/proxies/ahead/slice.h"

#include "core/ir/block_walk.h"
#include "passes/proxies/ahead/repeatable.h"

namespace proxyc::proxies {
namespace {

using Kind = Hindrance::Kind;

std::vector<PhiInput> inputs_of(const Body& body, ValueId phi) {
  std::vector<PhiInput> inputs;
  std::ranges::copy_if(body.phi_inputs, std::back_inserter(inputs),
                       [&](const PhiInput& input) { return input.phi == phi; });
  return inputs;
}

/// The IR leaves out an input that repeats the one before it.
ValueId input_on_edge(const Body& body, std::span<const PhiInput> inputs, Position from) {
  if (from == kFromAnchor)
    from = std::max<Position>(body.values[inputs.front().phi].position, 1) - 1;
  ValueId value;
  for (const PhiInput& input : inputs) {
    if (input.from <= from) value = input.value;
  }
  return value;
}

class Slicer {
 public:
  Slicer(AheadContext& context, const Goal& goal, const Stretch& stretch)
      : context_(context),
        goal_(goal),
        body_(*goal.body),
        stretch_(stretch),
        code_(context.effects.in(body_.method->id)) {}

  std::variant<ScoutSlice, Hindrance> find() && {
    std::vector<ValueId> needed = goal_.operands;
    needed.push_back(goal_.extra);
    for (const ValueId value : needed) {
      if (value && !need(value, goal_.at)) return hindrance_;
    }
    while (decide_branches()) {
    }
    return std::move(state_.slice);
  }

 private:
  struct State {
    ScoutSlice slice;
    std::set<ValueId> seen;
    std::set<Position> edges;  ///< Where one starts that gives a phi its value.
  };

  bool fail(Kind kind, Position position) {
    hindrance_ = {kind, {body_.method->id, position}};
    return false;
  }

  bool need(ValueId copy, Position user) {
    const ValueId id = body_.identity(copy);
    if (!state_.seen.insert(id).second) return true;
    const Value& value = body_.values[id];
    if (body_.parameter_index(id) || !stretch_.has(value.position)) return need_input(copy, user);
    if (value.is_caught || !stretch_.has_normally(value.position))
      return fail(Kind::Operand, value.position);
    if (value.is_phi) return need_phi(id, user);
    return (body_.is_result_of(id, Op::new_) ? need_constructor(id) : need_run(value.position)) &&
           need_writers(id);
  }

  bool need_input(ValueId copy, Position user) {
    if (is_one_shot(context_.program, body_.type(copy))) return fail(Kind::OneShot, user);
    const std::optional<ValueId> local = stretch_.copy_at_anchor(body_.identity(copy));
    if (!local) return fail(Kind::NothingBefore, user);
    state_.slice.inputs.emplace(body_.identity(copy), *local);
    return true;
  }

  bool need_phi(ValueId phi, Position user) {
    state_.slice.phis.insert(phi);
    const std::vector<PhiInput> inputs = inputs_of(body_, phi);
    const Position join = body_.values[phi].position;
    bool has_all =
        join != stretch_.anchor() || need(input_on_edge(body_, inputs, kFromAnchor), user);
    for (Position from = 0; has_all && from < body_.code.size(); ++from) {
      if (!stretch_.has_normally(from)) continue;
      for_each_successor(body_, from, [&](Position next) {
        if (next != join) return;
        state_.edges.insert(from);
        has_all = has_all && need(input_on_edge(body_, inputs, from), user);
      });
    }
    return has_all;
  }

  bool need_constructor(ValueId object) {
    for (Position position = 0; position < body_.code.size(); ++position) {
      if (body_.at(position).op == Op::invokespecial && stretch_.has_normally(position) &&
          body_.member(position).name == kConstructorName &&
          body_.identity(body_.operands(position).front()) == object)
        return need_run(position);
    }
    return fail(Kind::Operand, body_.values[object].position);
  }

  bool need_run(Position position) {
    if (!state_.slice.runs.insert(position).second) return true;
    if (const std::optional<Kind> kind = why_not_repeatable(context_, body_, stretch_, position))
      return fail(*kind, position);
    if (const std::optional<Position> writer = outdating_write(position))
      return fail(Kind::Operand, *writer);
    return std::ranges::all_of(body_.operands(position),
                               [&](ValueId operand) { return need(operand, position); });
  }

  bool is_made_here(ValueId object) {
    return object && code_.aliases().is_new(object) && !body_.values[object].is_phi &&
           stretch_.has(body_.values[object].position);
  }

  /// The scout has its own copy of an object that is made in the stretch, and must fill it too.
  bool need_writers(ValueId object) {
    if (!is_made_here(object)) return true;
    const auto writes = [&](const Touch& touch) {
      return touch.mode != Touch::Mode::Read && !touch.is_deferred && touch.object.value == object;
    };
    for (Position position = 0; position < body_.code.size(); ++position) {
      if (stretch_.has_normally(position) && position != goal_.at &&
          std::ranges::any_of(code_.at(position).touches, writes) && !need_run(position))
        return false;
    }
    return true;
  }

  /// A store that the scout skips, and that is sure to make its guesses wrong. One element that a
  /// loop changes spoils one guess at most.
  std::optional<Position> outdating_write(Position reader) {
    for (const Touch& read : code_.at(reader).touches) {
      if (is_made_here(read.object.value)) continue;
      const auto changes_it = [&](const Touch& write) {
        return write.mode == Touch::Mode::Write && !write.is_synchronized &&
               write.object == read.object && write.member == read.member;
      };
      for (Position position = 0; position < body_.code.size(); ++position) {
        if (stretch_.has(position) && std::ranges::any_of(code_.at(position).touches, changes_it) &&
            is_in_time(position, read, reader))
          return position;
      }
    }
    return std::nullopt;
  }

  bool is_in_time(Position write, const Touch& read, Position reader) const {
    if (!share_loop(body_, write, goal_.at)) return write != goal_.at;
    const ValueId root = read.object.value;
    const bool is_of_round = root && !body_.parameter_index(root) &&
                             share_loop(body_, body_.values[root].position, goal_.at);
    return read.member != nullptr && (!is_of_round || write < reader);
  }

  /// For each position, the instructions that matter and that control may come to first.
  std::vector<std::set<Position>> find_next_points() const {
    const Position outside = body_.code.size();
    std::vector<std::set<Position>> next(body_.code.size());
    for (bool grew = true; std::exchange(grew, false);) {
      for (Position position = outside; position-- > 0;) {
        std::set<Position>& own = next[position];
        const std::size_t before = own.size();
        if (!stretch_.has_normally(position)) {
          own.insert(outside);
        } else if (position == goal_.at || state_.slice.runs.contains(position) ||
                   state_.edges.contains(position) || guessed_.contains(position)) {
          own.insert(position);
        } else {
          for_each_successor(body_, position, [&](Position successor) {
            if (successor != position) own.insert(next[successor].begin(), next[successor].end());
          });
        }
        grew |= own.size() > before;
      }
    }
    return next;
  }

  /// Takes in the branches whose sides differ in what the scout does. Returns whether there were
  /// any.
  bool decide_branches() {
    const std::vector<std::set<Position>> next = find_next_points();
    bool has_new = false;
    for (Position position = 0; position < body_.code.size(); ++position) {
      const Family kind = family(body_.at(position).op);
      if ((kind != Family::Branch && kind != Family::Switch) || !stretch_.has_normally(position) ||
          state_.slice.runs.contains(position) || guessed_.contains(position))
        continue;
      bool matters = state_.edges.contains(position);
      for_each_successor(body_, position, [&](Position successor) {
        matters |= next[successor] != next[stretch_.way_on(position)];
      });
      if (!matters) continue;
      has_new = true;
      if (State before = state_; !need_run(position)) {
        state_ = std::move(before);
        guessed_.insert(position);
        ++state_.slice.guessed_branches;
      }
    }
    return has_new;
  }

  AheadContext& context_;
  const Goal& goal_;
  const Body& body_;
  const Stretch& stretch_;
  BodyEffects& code_;
  State state_;
  std::set<Position> guessed_;
  Hindrance hindrance_{};
};

}  // namespace

std::variant<ScoutSlice, Hindrance> find_slice(AheadContext& context, const Goal& goal,
                                               const Stretch& stretch) {
  return Slicer(context, goal, stretch).find();
}

std::vector<PhiInput> copies_on_edge(const Body& body, const ScoutSlice& slice, Position from,
                                     Position to) {
  std::vector<PhiInput> copies;
  for (const ValueId phi : slice.phis) {
    if (body.values[phi].position == to)
      copies.push_back({phi, input_on_edge(body, inputs_of(body, phi), from), from});
  }
  return copies;
}

}  // namespace proxyc::proxies
