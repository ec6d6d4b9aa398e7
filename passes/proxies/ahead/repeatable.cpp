#include "passes/proxies/ahead/repeatable.h"

#include "core/program/subtyping.h"
#include "passes/proxies/streams/pipeline.h"

namespace proxyc::proxies {
namespace {

using Kind = Hindrance::Kind;
using Mode = Touch::Mode;

bool is_a(const Program& program, Type type, std::string_view name) {
  return type.is(Type::Kind::Reference) && is_subtype(program, type, name) == Answer::Yes;
}

bool is_of_jdk(const AheadContext& context, const Body& body, Position call) {
  const Method* callee =
      family(body.at(call).op) == Family::Invoke ? context.links.at(body, call).method : nullptr;
  return callee != nullptr && callee->owner->source == Source::Jdk;
}

/// Whether the JDK has just made this iterator or stream, and not fetched it from somewhere.
bool is_fresh(const AheadContext& context, const Body& body, const Stretch& stretch, ValueId id) {
  const Value& value = body.values[body.identity(id)];
  if (value.is_phi || !stretch.has(value.position)) return false;
  return makes_iterator(context.program, body, value.position) ||
         (is_of_jdk(context, body, value.position) && is_one_shot(context.program, value.type) &&
          !body.member(value.position).name.starts_with("parallel"));
}

/// The models do not tell a thread-safe object's reads from its writes.
bool is_query(const AheadContext& context, const Body& body, Position call) {
  static constexpr auto kNames =
      std::to_array<std::string_view>({"get", "getOrDefault", "contains", "containsKey", "size",
                                       "isEmpty", "keySet", "values", "entrySet", "stream"});
  return is_of_jdk(context, body, call) && std::ranges::count(kNames, body.member(call).name) > 0;
}

bool makes_ordered_caches(AheadContext& context) {
  const auto makes_one = [](const Link& link) {
    return link.method != nullptr && link.method->descriptor == "(IFZ)V" &&
           link.method->owner->name == "java/util/LinkedHashMap";
  };
  if (!context.makes_ordered_caches) {
    context.makes_ordered_caches =
        std::ranges::any_of(context.program.classes(), [&](const Class* type) {
          return std::ranges::any_of(context.links.of(*type).all(), makes_one);
        });
  }
  return *context.makes_ordered_caches;
}

/// A lookup reorders an access-ordered map. The runtime guards only those that it sees.
bool may_hide_lookup(AheadContext& context, const Body& body, Position position) {
  if (family(body.at(position).op) != Family::Invoke) return false;
  const auto is_map = [&](Type type) { return is_a(context.program, type, "java/util/Map"); };
  if (is_of_jdk(context, body, position) &&
      !context.effects.of_call(body, position).has(Mode::Call))
    return false;
  const auto reads_map = [&](const PlacedTouch& each) {
    return each.touch.member == nullptr && !each.touch.is_deep && !each.is_traversal &&
           (each.type == kTop || is_map(each.type));
  };
  return std::ranges::any_of(context.interference.touches_at(body.method->id, position),
                             reads_map) &&
         makes_ordered_caches(context);
}

bool has_no_effect(AheadContext& context, const Body& body, const Stretch& stretch,
                   Position position) {
  BodyEffects& code = context.effects.in(body.method->id);
  const Effects& own = code.at(position);
  for (const Trait trait : {Trait::Logs, Trait::Starts, Trait::Defers, Trait::Initializes,
                            Trait::Loops, Trait::Locks, Trait::Scopes}) {
    if (own.has(trait)) return false;
  }
  const auto is_harmless = [&](const Touch& touch) {
    if (touch.mode == Mode::Read || touch.mode == Mode::GetContext) return true;
    const ValueId object = touch.object.value;
    const bool is_own = object && touch.object == ObjectPath::of(object) &&
                        code.aliases().is_new(object) && !body.values[object].is_phi &&
                        stretch.has(body.values[object].position);
    return touch.mode == Mode::Write && (is_own || is_query(context, body, position));
  };
  return !runs_unknown_code(own) && std::ranges::all_of(own.touches, is_harmless) &&
         !may_hide_lookup(context, body, position);
}

}  // namespace

bool is_one_shot(const Program& program, Type type) {
  return is_stream(type) || is_a(program, type, "java/util/Iterator") ||
         is_a(program, type, "java/util/Enumeration") ||
         is_a(program, type, "java/util/Spliterator");
}

bool makes_iterator(const Program& program, const Body& body, Position position) {
  const Op op = body.at(position).op;
  return (op == Op::invokeinterface || op == Op::invokevirtual) &&
         body.member(position).name == "iterator" && body.operands(position).size() == 1 &&
         is_a(program, body.type(body.operands(position).front()), "java/lang/Iterable");
}

std::optional<Kind> why_not_repeatable(AheadContext& context, const Body& body,
                                       const Stretch& stretch, Position position) {
  const Program& program = context.program;
  const Instruction& instruction = body.at(position);
  const std::span<const ValueId> operands = body.operands(position);
  const auto is_iterable = [&](ValueId each) {
    return body.type(each) == program.types().reference("java/lang/Iterable");
  };
  if (makes_iterator(program, body, position)) {
    // Whether a plain Iterable is a collection is seen when the scout runs.
    const bool may_be_collection =
        is_iterable(operands[0]) || is_a(program, body.type(operands[0]), "java/util/Collection");
    return may_be_collection ? std::nullopt : std::optional(Kind::OneShot);
  }

  const bool constructs =
      instruction.op == Op::invokespecial && body.member(position).name == kConstructorName;
  bool takes_one_shot = false;
  for (OperandIndex i = constructs ? 1 : 0; i < operands.size(); ++i) {
    if (outlined_operand_type(program, body, position, i) == kTop) return Kind::Operand;
    if (is_iterable(operands[i])) return Kind::OneShot;
    if (!is_one_shot(program, body.type(operands[i]))) continue;
    if (!is_fresh(context, body, stretch, operands[i])) return Kind::OneShot;
    takes_one_shot = true;
  }
  if (context.effects.in(body.method->id).at(position).has(Trait::Consumes) &&
      !(takes_one_shot && is_of_jdk(context, body, position)))
    return Kind::OneShot;

  const Family kind = family(instruction.op);
  // A filter over it might never give the scout another element.
  if (kind == Family::Invoke && body.result(position) &&
      is_stream(body.type(body.result(position))) &&
      (body.member(position).name == "iterate" || body.member(position).name == "generate"))
    return Kind::OneShot;
  const bool runs_bootstrap =
      kind == Family::Constant && body.pool().tag(instruction.index) == Tag::Dynamic;
  const bool asks_for_caller =
      kind == Family::Invoke && context.links.at(body, position).model.inspects_callers;
  const bool stores_field = instruction.op == Op::putfield || instruction.op == Op::putstatic;
  return runs_bootstrap || asks_for_caller || stores_field ||
                 !has_no_effect(context, body, stretch, position)
             ? std::optional(Kind::Operand)
             : std::nullopt;
}

}  // namespace proxyc::proxies
