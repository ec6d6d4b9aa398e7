#include "passes/proxies/ahead/goal.h"

#include "core/program/subtyping.h"
#include "passes/proxies/streams/pipeline.h"

namespace proxyc::proxies {
namespace {

bool is_among(std::string_view name, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view each) { return name.starts_with(each); });
}

/// The operation that gives each element of its receiver to the function, perhaps by a collector.
std::optional<Position> find_traversal(const AheadContext& context, const Body& body,
                                       Position function) {
  std::optional<Position> use = only_use(body, body.result(function));
  const auto is_call = [&] { return use && family(body.at(*use).op) == Family::Invoke; };
  if (is_call() && body.member(*use).name == "collectingAndThen") return std::nullopt;
  while (is_call() && body.member(*use).owner == "java/util/stream/Collectors")
    use = only_use(body, body.result(*use));
  const Method* callee = is_call() ? context.links.at(body, *use).method : nullptr;
  if (callee == nullptr || !callee->has_receiver()) return std::nullopt;
  const Type receiver = body.type(body.operands(*use).front());
  if (is_stream(receiver)) {
    const bool is_for_each_element =
        is_among(callee->name, {"forEach", "map", "flatMap", "filter", "peek", "collect",
                                "anyMatch", "allMatch", "noneMatch", "takeWhile", "dropWhile"});
    return is_for_each_element ? use : std::nullopt;
  }
  const bool is_container =
      is_subtype(context.program, receiver, "java/lang/Iterable") == Answer::Yes ||
      is_subtype(context.program, receiver, "java/util/Map") == Answer::Yes;
  return is_container && (callee->name == "forEach" || callee->name == "removeIf") ? use
                                                                                   : std::nullopt;
}

/// A stream runs its functions only at its last operation.
std::optional<Position> find_end(const Body& body, Position operation) {
  std::optional<Position> end = operation;
  while (end && body.result(*end) && is_stream(body.type(body.result(*end)))) {
    end = only_use(body, body.result(*end));
    if (end && family(body.at(*end).op) != Family::Invoke) return std::nullopt;
  }
  return end;
}

std::optional<Goal> goal_of_function(const AheadContext& context, const Body& body,
                                     Position function, const Body& callee) {
  const std::optional<Position> at = find_traversal(context, body, function);
  const std::optional<Position> end = at ? find_end(body, *at) : std::nullopt;
  if (!end) return std::nullopt;
  const ValueId source = body.operands(*at).front();
  const std::span<const ValueId> captures = body.operands(function);
  const bool is_map =
      is_subtype(context.program, body.type(source), "java/util/Map") == Answer::Yes;
  if (callee.parameters.size() != captures.size() + (is_map ? 2 : 1)) return std::nullopt;
  return Goal{&body,
              Goal::Kind::Function,
              *at,
              *end,
              {captures.begin(), captures.end()},
              source,
              *only_use(body, body.result(function))};
}

std::optional<Goal> goal_at(const AheadContext& context, const Body& body, Position position,
                            const Body& callee) {
  if (family(body.at(position).op) != Family::Invoke) return std::nullopt;
  const Link& link = context.links.at(body, position);
  if (link.lambda) {
    const Method* target = context.links.of(*body.method->owner)[link.lambda->handle].method;
    return target == callee.method ? goal_of_function(context, body, position, callee)
                                   : std::nullopt;
  }
  if (link.method != callee.method || callee.method->is_constructor()) return std::nullopt;
  const std::span<const ValueId> operands = body.operands(position);
  return Goal{&body, Goal::Kind::Helper, position, position, {operands.begin(), operands.end()}};
}

}  // namespace

bool is_varargs(const Body& body, ValueId identity) {
  const auto is_stored = [&](const Value& value) {
    return value.home == Home::Local && value.origin == identity;
  };
  return body.is_result_of(identity, Op::anewarray) && std::ranges::none_of(body.values, is_stored);
}

std::vector<Goal> goals_leading_to(const AheadContext& context, const Body& callee,
                                   const std::set<unsigned>& parameters) {
  std::vector<Goal> goals;
  for (const Method& method : callee.method->owner->methods) {
    const Body& body = context.bodies[method.id];
    for (Position position = 0; position < body.code.size(); ++position) {
      std::optional<Goal> goal = goal_at(context, body, position, callee);
      // A marked call runs on another thread, or later.
      if (!goal || context.introductions[method.id].at(goal->end) != nullptr) continue;
      for (unsigned i = 0; i < goal->operands.size(); ++i) {
        if (!parameters.contains(i)) goal->operands[i] = ValueId();
      }
      goals.push_back(std::move(*goal));
    }
  }
  return goals;
}

}  // namespace proxyc::proxies
