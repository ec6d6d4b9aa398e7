#include "passes/proxies/ahead/conflicts.h"

#include "core/ir/block_walk.h"
#include "core/program/subtyping.h"

namespace proxyc::proxies {
namespace {

using Mode = Touch::Mode;

bool is_of_console(const Touch& touch) {
  const Field* field = touch.object.last_field();
  return field != nullptr && field->owner->name == "java/lang/System";
}

class PassageFinder {
 public:
  PassageFinder(AheadContext& context, const Goal& goal, const Stretch& stretch)
      : context_(context),
        goal_(goal),
        body_(*goal.body),
        stretch_(stretch),
        code_(context.effects.in(body_.method->id)),
        repeats_(goal.kind == Goal::Kind::Function || is_in_loop()) {
    for (const Touch& touch : code_.at(goal.with_effects).touches) {
      if (touch.is_deferred && !is_of_console(touch)) of_call_.push_back(touch);
    }
  }

  Passage find(Runner runner) && {
    // The analysis has stopped short of the marked call, in a recursion or a deep chain of calls.
    if (!code_.at(goal_.with_effects).has(Trait::Defers))
      return {Hindrance{Hindrance::Kind::Changed, site(goal_.with_effects)}};
    if (runner == Runner::Worker) {
      if (const std::optional<Position> lock = needed_lock())
        return {Hindrance{Hindrance::Kind::Lock, site(*lock)}};
      if (repeats_ && races_with_itself())
        return {Hindrance{Hindrance::Kind::Races, site(goal_.at)}};
    }
    for (Position position = 0; position < body_.code.size(); ++position) {
      if (stretch_.has(position) && conflicts_at(position))
        return {Hindrance{Hindrance::Kind::Changed, site(position)}};
    }
    return std::move(found_);
  }

 private:
  Site site(Position position) const { return {body_.method->id, position}; }

  bool is_in_loop() const {
    return std::ranges::any_of(loops_around(body_, goal_.end),
                               [&](const auto& loop) { return stretch_.has(loop.second); });
  }

  /// The serial call may enter a lock again that its caller holds, where a worker would wait.
  std::optional<Position> needed_lock() {
    const auto is_under_lock = [&](const Touch& touch) {
      return touch.is_synchronized && touch.object.root != ObjectPath::Root::Unknown &&
             (touch.member != nullptr ? !touch.member->is(kVolatile) : touch.mode != Mode::Write);
    };
    if (std::ranges::none_of(of_call_, is_under_lock)) return std::nullopt;
    if (body_.method->is(kSynchronized)) return 0;
    const auto releases = [&](const Handler& each) {
      return each.catch_type == 0 && each.covers(goal_.at);
    };
    for (Position position = goal_.at; position-- > 0;) {
      if (code_.at(position).has(Trait::Locks) &&
          std::ranges::any_of(body_.code.handlers, releases))
        return position;
    }
    return std::nullopt;
  }

  bool races_with_itself() {
    std::vector<PlacedTouch> shared;
    for (const Touch& touch : of_call_) {
      if (!is_of_round(touch)) std::ranges::move(placed(goal_.at, touch), back_inserter(shared));
    }
    return context_.interference.may_conflict(shared, shared);
  }

  std::vector<PlacedTouch> placed(Position position, const Touch& touch) {
    std::vector<PlacedTouch> all = context_.interference.place(body_.method->id, position, touch);
    // What an iterator gives is an Object, until it is cast.
    const std::span<const ValueId> operands = body_.operands(position);
    const auto is_it = [&](ValueId operand) { return code_.path_of(operand) == touch.object; };
    const auto operand = std::ranges::find_if(operands, is_it);
    for (PlacedTouch& each : all) {
      if (operand != operands.end() && body_.type(*operand).is(Type::Kind::Reference) &&
          (each.type == kTop || each.type == context_.program.types().object()))
        each.type = body_.type(*operand);
    }
    return all;
  }

  /// Whether it is of an operand that each round of the loop gets anew.
  bool is_of_round(const Touch& touch) const {
    const ValueId root = touch.object.value;
    const auto is_root = [&](ValueId each) { return body_.identity(each) == root; };
    return goal_.kind == Goal::Kind::Call && root && !body_.parameter_index(root) &&
           !body_.values[root].is_phi && stretch_.has(body_.values[root].position) &&
           share_loop(body_, body_.values[root].position, goal_.at) &&
           std::ranges::any_of(goal_.operands, is_root);
  }

  /// Whether the call may read the changed field of another round's object, by way of its own.
  static bool may_reach_neighbour(const Touch& of_call, const Touch& passed) {
    if (of_call.object != of_call.object.start()) return true;
    if (!of_call.is_deep || passed.member == nullptr) return false;
    const Class& type = *passed.member->owner;
    return std::ranges::any_of(type.fields, [&](const Field& field) {
      return !field.is(kStatic) && field.descriptor == type.type.descriptor();
    });
  }

  /// Whether control can get from one to the call, and keep the value.
  bool precedes_call(Position from, ValueId value) const {
    std::vector<bool> seen(body_.code.size());
    seen[body_.values[value].position] = true;
    for (std::vector<Position> work{from}; !work.empty();) {
      const Position position = work.back();
      work.pop_back();
      const auto reach = [&](Position next) {
        if (!seen[next]) work.push_back(next);
        seen[next] = true;
      };
      for_each_successor(body_, position, reach);
      for (const Handler& handler : body_.code.handlers) {
        if (handler.covers(position)) reach(handler.target);
      }
    }
    return seen[goal_.at];
  }

  /// Code that cannot be read is taken to change an argument that has anything to change. A client
  /// that two calls share looks after itself.
  bool is_open_to_change(const Touch& use, Position position) {
    const auto is_it = [&](ValueId operand) { return code_.path_of(operand) == use.object; };
    const auto arguments = [&](Position call) {
      const bool has_receiver = body_.at(call).op != Op::invokestatic;
      return body_.operands(call).subspan(has_receiver && !body_.operands(call).empty() ? 1 : 0);
    };
    const std::span<const ValueId> given = arguments(goal_.at);
    const auto argument = std::ranges::find_if(given, is_it);
    if (argument == given.end() || position == goal_.at) return false;
    const Type type = body_.type(*argument);
    if (type.is_array()) return true;
    const Class* found = context_.program.find(type);
    if (found == nullptr) return false;
    if (found->source == Source::Jdk) {
      return is_subtype(context_.program, type, "java/util/Collection") == Answer::Yes ||
             is_subtype(context_.program, type, "java/util/Map") == Answer::Yes ||
             is_subtype(context_.program, type, "java/lang/Appendable") == Answer::Yes;
    }
    return found->id && std::ranges::any_of(found->fields, [](const Field& field) {
             return !field.is(kFinal | kStatic);
           });
  }

  bool is_same_call(Position position) const {
    return goal_.kind == Goal::Kind::Call && family(body_.at(position).op) == Family::Invoke &&
           body_.at(position).index == body_.at(goal_.at).index;
  }

  bool may_meet(const Touch& passed, Position position, const Touch& of_call) {
    const bool passed_changes = passed.mode == Mode::Use ? is_open_to_change(passed, position)
                                                         : PlacedTouch{passed}.changes();
    const bool call_changes = of_call.mode == Mode::Write && !of_call.is_synchronized;
    if (passed.mode == Mode::Call || (!passed_changes && !call_changes)) return false;
    // Thread-safe state that two such calls share is no conflict.
    if (passed.is_synchronized && of_call.is_synchronized &&
        (passed.is_deferred || is_same_call(position)))
      return false;
    // Both may be reads of a thread-safe object, so its type alone proves too little.
    if (passed.is_synchronized && of_call.is_synchronized && passed.member == nullptr)
      return passed.object == of_call.object;
    const std::vector<PlacedTouch> left = placed(position, passed);
    const std::vector<PlacedTouch> right = placed(goal_.at, of_call);
    return context_.interference.may_conflict(left, right) ||
           std::ranges::any_of(left, [&](const PlacedTouch& write) {
             return std::ranges::any_of(
                 right, [&](const PlacedTouch& read) { return may_be_other_name(write, read); });
           });
  }

  /// A future is taken to see only the changes that are made under the names that it is given. A
  /// prefetch promises the serial result, so here any object of a fitting type counts.
  bool may_be_other_name(const PlacedTouch& write, const PlacedTouch& read) const {
    if (write.touch.mode != Mode::Write || write.is_private || read.is_private) return false;
    const Program& program = context_.program;
    const auto is_a = [&](Type type, std::string_view name) {
      return type != kTop && is_subtype(program, type, name) == Answer::Yes;
    };
    if (is_a(write.type, "java/util/Map$Entry"))
      return read.touch.member == nullptr &&
             (read.type == kTop || is_a(read.type, "java/util/Map"));
    const Type changed =
        write.touch.member != nullptr ? write.touch.member->owner->type : write.type;
    if (!read.touch.is_deep || read.type == kTop || read.type == program.types().object() ||
        changed == kTop || (write.touch.member != nullptr && write.touch.member->is(kStatic)))
      return false;
    return is_subtype(program, changed, read.type) == Answer::Yes ||
           is_subtype(program, read.type, changed) == Answer::Yes;
  }

  /// The scout fills its own copy of such an array, and the elements are compared.
  bool fills_varargs(Position position) const {
    if (body_.at(position).op != Op::aastore || goal_.kind != Goal::Kind::Call) return false;
    const ValueId array = body_.identity(body_.operands(position).front());
    return is_varargs(body_, array) && std::ranges::any_of(goal_.operands, [&](ValueId operand) {
             return body_.identity(operand) == array;
           });
  }

  bool conflicts_at(Position position) {
    if (fills_varargs(position)) return false;
    for (const Touch& passed : code_.at(position).touches) {
      if (passed.is_deferred && position == goal_.with_effects) continue;
      for (const Touch& of_call : of_call_) {
        if (!may_meet(passed, position, of_call)) continue;
        const ValueId root = of_call.object.value;
        if (!is_of_round(of_call) || may_reach_neighbour(of_call, passed) ||
            passed.object != ObjectPath::of(root) || precedes_call(position, root))
          return true;
        found_.changed_later.insert(root);
      }
    }
    return false;
  }

  AheadContext& context_;
  const Goal& goal_;
  const Body& body_;
  const Stretch& stretch_;
  BodyEffects& code_;
  const bool repeats_;
  std::vector<Touch> of_call_;
  Passage found_;
};

}  // namespace

Passage find_passage(AheadContext& context, const Goal& goal, const Stretch& stretch,
                     Runner runner) {
  return PassageFinder(context, goal, stretch).find(runner);
}

}  // namespace proxyc::proxies
