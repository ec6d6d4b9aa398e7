#include "passes/proxies/ahead/route.h"

#include "core/program/subtyping.h"
#include "passes/proxies/ahead/repeatable.h"

namespace proxyc::proxies {
namespace {

using Kind = Hindrance::Kind;

constexpr std::size_t kMaxAnchors = 64;
constexpr std::size_t kMaxLegs = 4;
constexpr std::size_t kMaxRoutes = 16;

bool ends_statement(const Body& body, Position position) {
  const Op op = body.at(position).op;
  const Family kind = family(op);
  if (kind == Family::Branch) return body.at(position).target() != position + 1;
  const bool is_void = (kind == Family::Invoke || kind == Family::Field) && !body.result(position);
  // HotSpot compiles a method only if nothing can throw between a monitor and its handler.
  const bool is_at_monitor = body.at(position + 1).op == Op::monitorenter ||
                             (position > 0 && body.at(position - 1).op == Op::monitorenter);
  return !is_at_monitor &&
         (is_void || kind == Family::Store || kind == Family::Increment ||
          kind == Family::ArrayStore || op == Op::pop || op == Op::pop2 ||
          (op == Op::invokespecial && body.type(body.operands(position)[0]) == kUninitializedThis));
}

/// As in `for (Order order : repository.findAll())`, where no statement ends before the loop.
bool gives_container(const AheadContext& context, const Body& body, Position position) {
  const Family kind = family(body.at(position).op);
  if ((kind != Family::Invoke && kind != Family::Cast) || !body.result(position)) return false;
  const Type type = body.type(body.result(position));
  return type.is(Type::Kind::Reference) &&
         (type.is_array() ||
          is_subtype(context.program, type, "java/lang/Iterable") == Answer::Yes ||
          is_subtype(context.program, type, "java/util/Map") == Answer::Yes);
}

bool is_anchor(const AheadContext& context, const Body& body, Anchor anchor) {
  if (anchor == 0) return true;
  const Introduction* part = context.introductions[body.method->id].at(anchor - 1);
  return (part == nullptr || part->last < anchor) &&
         (ends_statement(body, anchor - 1) || gives_container(context, body, anchor - 1));
}

/// The runtime compares these by value.
bool is_value(Type type) {
  static constexpr auto kStarts = std::to_array<std::string_view>(
      {"java/lang/String", "java/lang/Integer", "java/lang/Long", "java/util/UUID", "java/math/Big",
       "java/net/URI", "java/nio/file/Path", "java/time/"});
  return type.is(Type::Kind::Reference) && !type.name().starts_with("java/lang/StringBu") &&
         std::ranges::any_of(kStarts, [&](auto start) { return type.name().starts_with(start); });
}

class RouteChooser {
 public:
  RouteChooser(AheadContext& context, Runner runner) : context_(context), runner_(runner) {}

  ScoutChoice choose(const Goal& call) && {
    extend({}, call);
    return std::move(choice_);
  }

 private:
  static unsigned loops_in(const Leg& leg) {
    const auto is_within = [&](const auto& loop) { return leg.to_call.has_normally(loop.second); };
    return static_cast<unsigned>(
               std::ranges::count_if(loops_around(*leg.goal.body, leg.goal.at), is_within)) +
           (leg.goal.kind == Goal::Kind::Function ? 1 : 0);
  }

  /// A loop's scout starts just before it, when most is known. Any other starts as early as it can.
  static bool is_better(const Leg& earlier, const Leg& later) {
    if (loops_in(earlier) != loops_in(later)) return loops_in(earlier) > loops_in(later);
    return loops_in(later) == 0 || earlier.slice.guessed_branches < later.slice.guessed_branches;
  }

  /// Whether there is slow code for the call to overlap with.
  bool passes_work(const Leg& leg) {
    BodyEffects& code = context_.effects.in(leg.goal.body->method->id);
    for (Position position = 0; position < leg.goal.body->code.size(); ++position) {
      const Effects& own = code.at(position);
      if (leg.to_call.has(position) && position != leg.goal.with_effects &&
          (own.has(Trait::Defers) || (runner_ == Runner::Worker && runs_unknown_code(own))))
        return true;
    }
    return false;
  }

  /// The scout's copy of a new object is never the one that the real code makes.
  std::optional<Position> find_new_operand(const Goal& goal, const Stretch& stretch) {
    const Body& body = *goal.body;
    BodyEffects& code = context_.effects.in(body.method->id);
    const auto is_new = [&](const ObjectPath& name) {
      if (!name.value || name != name.start() || !code.aliases().is_new(name.value)) return false;
      const Value& made = body.values[name.value];
      // The models take whatever the JDK computes to be new, an enum's constant too.
      const bool is_of_jdk = family(body.at(made.position).op) == Family::Invoke &&
                             body.member(made.position).owner.starts_with("java/lang/");
      return !made.is_phi && stretch.has(made.position) && !is_of_jdk;
    };
    for (const ValueId operand : goal.operands) {
      if (!operand || is_value(body.type(operand)) ||
          (goal.kind == Goal::Kind::Call &&
           comparison_of(context_, body, operand) != Comparison::Plain))
        continue;
      const std::vector<ObjectPath> names = code.aliases().names_of(
          code.path_of(operand), Aliases::Depth::Object, Aliases::Through::All);
      if (const auto found = std::ranges::find_if(names, is_new); found != names.end())
        return body.values[found->value].position;
    }
    return std::nullopt;
  }

  /// Nothing if the anchor does not come before the goal on every path, or an input is out of
  /// reach.
  std::optional<std::variant<Leg, Hindrance>> try_anchor(const Goal& goal,
                                                         const Stretch::Predecessors& predecessors,
                                                         Anchor anchor) {
    const Body& body = *goal.body;
    std::optional<Stretch> to_call = Stretch::between(body, predecessors, anchor, goal.at);
    std::optional<Stretch> to_end =
        to_call ? Stretch::between(body, predecessors, anchor, goal.end) : std::nullopt;
    if (!to_end) return std::nullopt;
    std::variant<ScoutSlice, Hindrance> slice = find_slice(context_, goal, *to_call);
    if (const auto* hindrance = std::get_if<Hindrance>(&slice)) {
      if (hindrance->kind == Kind::NothingBefore) return std::nullopt;
      return *hindrance;
    }
    if (const std::optional<Position> made = find_new_operand(goal, *to_call))
      return Hindrance{Kind::NewOperand, {body.method->id, *made}};
    Passage passage = find_passage(context_, goal, *to_end, runner_);
    if (passage.hindrance) return *passage.hindrance;
    return Leg{goal, std::move(*to_call), std::move(*to_end),
               std::get<ScoutSlice>(std::move(slice)), std::move(passage.changed_later)};
  }

  struct Candidates {
    std::optional<Leg> best;
    std::optional<Leg> from_entry;
  };

  Candidates try_anchors(const Goal& goal) {
    const Body& body = *goal.body;
    const Stretch::Predecessors predecessors = Stretch::predecessors_in(body);
    const Position first = first_anchor(body).value_or(body.code.size());
    Candidates found;
    std::size_t tried = 0;
    for (Anchor anchor = goal.at + 1; anchor-- > first && tried < kMaxAnchors;) {
      if (!is_anchor(context_, body, anchor)) continue;
      auto outcome = try_anchor(goal, predecessors, anchor);
      if (!outcome) continue;
      ++tried;
      if (const auto* hindrance = std::get_if<Hindrance>(&*outcome)) {
        choice_.hindrance = *hindrance;
        // An earlier anchor may make its own iterator, but would meet any other hindrance too.
        if (hindrance->kind != Kind::OneShot) break;
        continue;
      }
      Leg& leg = std::get<Leg>(*outcome);
      // What has hindered a later anchor was no real hindrance.
      choice_.hindrance.reset();
      if (anchor == 0) found.from_entry = leg;
      if (!found.best || is_better(leg, *found.best)) found.best = std::move(leg);
    }
    return found;
  }

  void extend(const ScoutRoute& inner, const Goal& goal) {
    const auto before = [&](Leg leg) {
      ScoutRoute route = inner;
      route.insert(route.begin(), std::move(leg));
      return route;
    };
    Candidates found = try_anchors(goal);
    // A caller's statements are not worth passing for a call that overlaps in its own method.
    const bool may_pass = inner.empty() || choice_.routes.empty();
    if (found.best && (loops_in(*found.best) > 0 || (may_pass && passes_work(*found.best)))) {
      choice_.spans_loop |= loops_in(*found.best) > 0;
      choice_.routes.push_back(before(std::move(*found.best)));
    } else if (found.best && inner.empty()) {
      choice_.in_place = before(std::move(*found.best));
    }
    if (!found.from_entry || inner.size() + 1 == kMaxLegs) return;
    std::set<unsigned> parameters;
    for (const auto& [value, local] : found.from_entry->slice.inputs)
      parameters.insert(value.index());
    const ScoutRoute route = before(std::move(*found.from_entry));
    for (const Goal& outer : goals_leading_to(context_, *goal.body, parameters)) {
      const auto is_its_method = [&](const Leg& leg) { return leg.goal.body == outer.body; };
      if (std::ranges::none_of(route, is_its_method) && choice_.routes.size() < kMaxRoutes &&
          can_have_scout(context_, *outer.body))
        extend(route, outer);
    }
  }

  AheadContext& context_;
  const Runner runner_;
  ScoutChoice choice_;
};

}  // namespace

ScoutChoice choose_routes(AheadContext& context, const Goal& call, Runner runner) {
  if (!can_have_scout(context, *call.body) || call.body->member(call.at).name == kConstructorName)
    return {.hindrance = Hindrance{Kind::Unsupported, {call.body->method->id, call.at}}};
  return RouteChooser(context, runner).choose(call);
}

std::optional<Position> first_anchor(const Body& body) {
  std::optional<Position> first = body.method->is_constructor() ? std::nullopt : std::optional(0U);
  for (Position position = 0; position < body.code.size(); ++position) {
    if (body.at(position).op != Op::invokespecial ||
        body.type(body.operands(position).front()) != kUninitializedThis)
      continue;
    if (first) return std::nullopt;
    first = position + 1;
  }
  return first;
}

Comparison comparison_of(const AheadContext& context, const Body& body, ValueId operand) {
  const ValueId identity = body.identity(operand);
  const Position made = body.values[identity].position;
  if (body.is_result_of(identity, Op::invokedynamic) && context.links.at(body, made).lambda &&
      body.operands(made).empty())
    return Comparison::None;
  return is_varargs(body, identity) ? Comparison::ByElements : Comparison::Plain;
}

}  // namespace proxyc::proxies
