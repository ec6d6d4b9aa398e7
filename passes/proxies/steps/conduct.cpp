#include "passes/proxies/steps/conduct.h"

#include <algorithm>
#include "core/ir/adaptations.h"
#include "passes/proxies/steps/handlers.h"

namespace proxyc::proxies {
namespace {

using Mode = Touch::Mode;

bool is_arithmetic(Op op) {
  return op >= Op::iadd && op <= Op::dcmpg && op != Op::iinc;
}

/// A check guards what follows it. What a library refuses to store or to wrap is no check.
bool is_check(const Link& link, const Effects& callee, const Effects& own) {
  if (own.thrown.empty()) return false;
  const auto is_new = [](const ObjectPath& result) {
    return result.root == ObjectPath::Root::Result;
  };
  const bool builds = callee.has(Mode::Write) || std::ranges::any_of(callee.results, is_new);
  return link.method == nullptr || link.method->owner->source != Source::Library || !builds ||
         callee.has(Mode::Call);
}

/// It only reads and writes memory. Of what threads share, that leaves containers and counters,
/// which keep what they are given, and not consoles and latches.
bool has_effects_of_step(const Effects& own, bool keeps) {
  if (runs_unknown_code(own) || own.has(Trait::Logs) || own.has(Trait::Initializes) ||
      own.has(Trait::Starts) || own.has(Trait::Defers) || own.has(Trait::Consumes))
    return false;
  return std::ranges::all_of(own.touches, [&](const Touch& touch) {
    return touch.mode == Mode::Read ||
           (touch.mode == Mode::Write && (keeps || !touch.is_synchronized));
  });
}

bool is_step(StepContext& context, const Body& body, Position position, const Effects& own) {
  const Op op = body.at(position).op;
  switch (family(op)) {
    case Family::ArrayLoad:
    case Family::ArrayStore: return true;
    case Family::Field: {
      const Field* field = context.analysis.links.at(body, position).field;
      const bool writes = op == Op::putfield || op == Op::putstatic;
      return field != nullptr && !field->is(kVolatile) && !(writes && field->is(kFinal)) &&
             context.analysis.places.methods[body.method->id].route(position).kind !=
                 Route::Kind::Field &&
             has_effects_of_step(own, false);
    }
    case Family::Invoke: {
      const Link& link = context.analysis.links.at(body, position);
      const Effects& callee = context.effects.of_call(body, position);
      return !link.lambda && !link.model.inspects_callers && !is_check(link, callee, own) &&
             (link.method != nullptr || op == Op::invokedynamic) &&
             has_effects_of_step(own, !callee.keeps.empty());
    }
    default: return is_arithmetic(op);
  }
}

/// A claim that the program asks for, or that keeps a proxy from a lock, stays where it is.
bool can_move(const Label& label) {
  return label.coercion->reason != Reason::Required && label.coercion->reason != Reason::Lock &&
         label.coercion->where != Coercion::Where::Result;
}

/// A container of the JDK may ask what it is given for its hash code or its order. A list does not.
void add_looks_at_arguments(StepContext& context, const Body& body, Position position,
                            std::vector<PlacedTouch>& touches) {
  const Op op = body.at(position).op;
  if (op != Op::invokeinterface && op != Op::invokevirtual && op != Op::invokestatic) return;
  const std::string_view owner = body.member(position).owner;
  if (!owner.starts_with("java/util/") || owner.ends_with("List") || owner.ends_with("Optional"))
    return;
  BodyEffects& code = context.effects.in(body.method->id);
  std::span<const ValueId> looked_at =
      body.operands(position).subspan(op == Op::invokestatic ? 0 : 1);
  if (owner.ends_with("Map") && op != Op::invokestatic && !looked_at.empty())
    looked_at = looked_at.first(1);
  for (const ValueId argument : looked_at) {
    const Touch look{Mode::Read, code.path_of(argument), nullptr, true};
    if (!look.object) continue;
    for (PlacedTouch& each : context.interference.place(body.method->id, position, look)) {
      // A key that changed while it was being stored would be lost in any case.
      each.is_traversal = true;
      touches.push_back(each);
    }
  }
}

/// Whether the object is only on the stack, as a new array of varargs or a chained builder is.
bool is_temporary(const Body& body, ValueId object, Position position) {
  const Position made = body.values[object].position;
  if (made < body.block_at(position).first || made > position) return false;
  for (Position each = made; each < position; ++each) {
    if (family(body.at(each).op) == Family::Store) return false;
  }
  return true;
}

/// Whether a failure of an earlier step would have kept other code from seeing the change.
bool changes_what_is_seen(const Body& body, Position position, const Conduct& conduct) {
  const bool has_handler = body.block_at(position).handlers.count > 0;
  const Instruction& instruction = body.at(position);
  const Family kind = family(instruction.op);
  if (kind == Family::Store || kind == Family::Increment)
    return has_handler && is_live_in_handler(body, position, instruction.index);
  return std::ranges::any_of(conduct.touches, [&](const PlacedTouch& each) {
    return each.changes() && !each.touch.is_deferred &&
           (!each.is_private ||
            (has_handler && !is_temporary(body, each.touch.object.value, position)));
  });
}

/// No other code has an object while it is being constructed.
void drop_touches_of_new_object(const Body& body, Position position,
                                std::vector<PlacedTouch>& touches) {
  const std::span<const ValueId> operands = body.operands(position);
  if (body.at(position).op != Op::invokespecial ||
      !body.type(operands.front()).is(Type::Kind::Uninitialized))
    return;
  const ObjectPath object = ObjectPath::of(body.identity(operands.front()));
  std::erase_if(touches, [&](const PlacedTouch& each) {
    return each.touch.object == object && !each.touch.is_deep && !each.touch.is_deferred;
  });
}

/// As `Proxies.cancel` does, which must find the future as the steps would have left it.
bool controls_proxy(const StepContext& context, const Body& body, Position position) {
  return family(body.at(position).op) == Family::Invoke && !body.operands(position).empty() &&
         context.analysis.links.at(body, position).rules.operand(0).accepts_proxy &&
         !passes_to_stage(context.implementation, body, position);
}

bool only_moves(const StepContext& context, const Body& body, Position position) {
  const Family kind = family(body.at(position).op);
  return kind == Family::Load || kind == Family::Store || kind == Family::Shuffle ||
         kind == Family::Cast || adaptation_at(body, position) == Adaptation::Box ||
         passes_to_stage(context.implementation, body, position);
}

}  // namespace

StepContext::StepContext(const Analysis& analysis, const Implementation& implementation)
    : analysis(analysis),
      implementation(implementation),
      effects(analysis.program, analysis.bodies, analysis.policy.models(),
              concurrent_calls(analysis.introductions)),
      futures(analysis, implementation) {}

bool passes_to_stage(const Implementation& implementation, const Body& body, Position position) {
  return body.at(position).op == Op::invokestatic && body.member(position).name == "pass" &&
         body.member(position).owner == implementation.streams;
}

Conduct conduct_at(StepContext& context, const Body& body, Position position) {
  const Analysis& analysis = context.analysis;
  const MethodId method = body.method->id;
  const Effects& own = context.effects.in(method).at(position);
  const Op op = body.at(position).op;
  const Introduction* part = analysis.introductions[method].at(position);
  Conduct conduct{.waits = context.futures.waits_at(body, position),
                  .starts = own.has(Trait::Defers) || (part != nullptr && part->call == position &&
                                                       is_future(context.implementation, *part)),
                  .is_marked_call = context.effects.sets_aside(body, position),
                  .moves = only_moves(context, body, position),
                  .touches = context.interference.touches_at(method, position)};
  if (body.block_at(position).entry == Entry::Unreachable || family(op) == Family::Throw ||
      own.has(Trait::Locks) || op == Op::monitorexit || controls_proxy(context, body, position) ||
      !handlers_agree(body, position) || context.futures.may_run_suspension_at(method, position))
    return conduct;

  drop_touches_of_new_object(body, position, conduct.touches);
  conduct.can_be_passed = !runs_unknown_code(own) && !own.has(Trait::Initializes) &&
                          !changes_what_is_seen(body, position, conduct);
  conduct.can_be_step =
      part == nullptr && !conduct.moves &&
      std::ranges::all_of(analysis.solution.labels_at(method, position), can_move) &&
      !context.futures.may_take_suspension(body, position) && is_step(context, body, position, own);
  if (conduct.can_be_step) add_looks_at_arguments(context, body, position, conduct.touches);
  return conduct;
}

}  // namespace proxyc::proxies
