#include "passes/suggest/stages.h"

#include <algorithm>
#include <array>
#include "core/effects/interference.h"
#include "passes/suggest/blocking.h"
#include "passes/suggest/dependents.h"
#include "passes/suggest/loops.h"

namespace proxyc::suggest {
namespace {

using Names = std::span<const std::string_view>;

constexpr auto kLookingAhead = std::to_array<std::string_view>(
    {"map", "mapToObj", "mapToInt", "mapToLong", "mapToDouble", "flatMap", "toMap", "mapping"});
constexpr auto kOtherStages = std::to_array<std::string_view>(
    {"filter", "forEach", "forEachOrdered", "groupingBy", "partitioningBy"});
/// A pipeline with one of these is parallel already, has no end, or may stop early.
constexpr auto kUnsuitable = std::to_array<std::string_view>(
    {"parallel", "parallelStream", "generate", "iterate", "limit", "takeWhile", "findFirst",
     "findAny", "anyMatch", "allMatch", "noneMatch", "iterator", "spliterator"});

bool is_among(std::string_view name, Names names) {
  return std::ranges::find(names, name) != names.end();
}

bool is_of_streams(const Body& body, Position position) {
  return family(body.at(position).op) == Family::Invoke &&
         body.member(position).owner.starts_with("java/util/stream/");
}

/// A stream, or a collector on its way to one.
bool goes_on(const Body& body, ValueId value) {
  return value && body.type(value).is(Type::Kind::Reference) &&
         body.type(value).name().starts_with("java/util/stream/");
}

std::optional<Position> user_of(const Body& body, Position maker) {
  const ValueId made = body.result(maker);
  const auto is_made = [&](ValueId operand) { return body.identity(operand) == made; };
  for (Position position = maker + 1; made && position < body.code.size(); ++position) {
    if (!only_copies(body, position) && std::ranges::any_of(body.operands(position), is_made))
      return position;
  }
  return std::nullopt;
}

/// The calls from the stream's source to its end, in order. Empty if the end is out of sight.
std::vector<Position> pipeline_of(const Body& body, Position stage) {
  std::vector<Position> calls{stage};
  while (goes_on(body, body.result(calls.back()))) {
    const std::optional<Position> next = user_of(body, calls.back());
    if (!next || !is_of_streams(body, *next)) return {};
    calls.push_back(*next);
  }
  for (Position call = calls.back();
       !body.operands(call).empty() && goes_on(body, body.operands(call).front());) {
    const Value& source = body.values[body.identity(body.operands(call).front())];
    if (source.is_phi || source.position >= call ||
        family(body.at(source.position).op) != Family::Invoke)
      break;
    calls.push_back(call = source.position);
  }
  std::ranges::sort(calls);
  calls.erase(std::ranges::unique(calls).begin(), calls.end());
  return calls;
}

/// The conditions of docs/streams.md that concern the other stages.
bool looks_ahead(BodyEffects& code, std::span<const Position> pipeline, Position stage,
                 Position function) {
  const Body& body = code.body();
  const std::string_view name = body.member(stage).name;
  const std::size_t wanted = name == "mapping" ? 0 : 1;
  if (!is_among(name, kLookingAhead) || body.operands(stage).size() <= wanted ||
      body.identity(body.operands(stage)[wanted]) != body.result(function))
    return false;
  return std::ranges::all_of(pipeline, [&](Position other) {
    const Effects& effects = code.at(other);
    if (other == stage) return true;
    return !runs_unknown_code(effects) &&
           (other > stage ? effects.thrown.empty() : !effects.has(Touch::Mode::Write));
  });
}

std::optional<unsigned> count_of(const Body& body, std::span<const Position> pipeline,
                                 Position stage) {
  const Position source = pipeline.front();
  const bool is_first = source == stage || pipeline[1] == stage;
  if (!is_first || body.operands(source).empty()) return std::nullopt;
  const bool is_factory = body.member(source).name == "of";
  return size_of(body, is_factory ? body.result(source) : body.operands(source).front());
}

bool walks_elements(const Inputs& inputs, const Body& body, Position call) {
  if (family(body.at(call).op) != Family::Invoke || body.at(call).op == Op::invokedynamic)
    return false;
  const auto [ref, method] = called_at(inputs, body, call);
  if (is_of_streams(body, call))
    return is_among(ref.name, kLookingAhead) || is_among(ref.name, kOtherStages);
  return ref.name == "forEach" && method != nullptr && method->owner->source == Source::Jdk;
}

std::optional<Loop> loop_of(const Inputs& inputs, const Body& host, Position function) {
  const std::optional<Position> stage = user_of(host, function);
  if (!stage || !walks_elements(inputs, host, *stage)) return std::nullopt;
  const bool is_stream = is_of_streams(host, *stage);
  const std::vector<Position> pipeline =
      is_stream ? pipeline_of(host, *stage) : std::vector{*stage};
  const auto is_unsuitable = [&](Position call) {
    return is_among(host.member(call).name, kUnsuitable);
  };
  // The third argument of toMap merges two values, and is not called for each element.
  const auto operands = host.operands(*stage);
  const bool is_for_elements = std::ranges::any_of(
      operands.first(std::min<std::size_t>(2, operands.size())),
      [&](ValueId operand) { return host.identity(operand) == host.result(function); });
  if (pipeline.empty() || !is_for_elements || std::ranges::any_of(pipeline, is_unsuitable))
    return std::nullopt;

  Loop loop{.form = Loop::Form::Reference,
            .body = &host,
            .span = {function, function},
            .site = {host.method->id, *stage},
            .pipeline = {std::min(function, pipeline.front()), pipeline.back()},
            .count = count_of(host, pipeline, *stage),
            .lets_futures_wait =
                !is_stream || looks_ahead(inputs.code(host), pipeline, *stage, function)};
  const Method* target = called_at(inputs, host, function).method;
  if (target == nullptr || !target->id || !target->is(kSynthetic) || target->code == nullptr) {
    // `forEach` drops the result.
    return host.member(*stage).name.starts_with("forEach") ? std::nullopt : std::optional(loop);
  }
  loop.form = Loop::Form::Lambda;
  loop.body = &inputs.analysis.bodies[target->id];
  loop.span = {0, loop.body->code.size() - 1};
  for (std::size_t i = host.operands(function).size(); i < loop.body->parameters.size(); ++i)
    loop.elements.push_back(loop.body->parameters[i]);
  return loop;
}

}  // namespace

std::vector<Loop> find_function_loops(const Inputs& inputs, const Body& host) {
  std::vector<Loop> loops;
  for (Position position = 0; position < host.code.size(); ++position) {
    if (host.at(position).op != Op::invokedynamic ||
        !inputs.analysis.links.at(host, position).lambda)
      continue;
    if (std::optional<Loop> loop = loop_of(inputs, host, position))
      loops.push_back(std::move(*loop));
  }
  return loops;
}

}  // namespace proxyc::suggest
