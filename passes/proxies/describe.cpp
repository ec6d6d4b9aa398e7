#include "passes/proxies/describe.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "core/classfile/offset_tables.h"
#include "core/classfile/text.h"
#include "transform/added_names.h"

namespace proxyc::proxies {
namespace {

Position position_of(const Body& body, const NodeMeaning& meaning) {
  return meaning.extra != nullptr ? meaning.extra->position : body.values[meaning.value].position;
}

bool is_in_code(const NodeMeaning& meaning) {
  return meaning.value || meaning.extra != nullptr;
}

/// Where the value of a variable is consumed, which may be lines after it is defined.
Location locate_use(const Analysis& analysis, const NodeMeaning& meaning) {
  const Body& body = analysis.bodies[meaning.method];
  const Position defined = position_of(body, meaning);
  for (Position position = defined; meaning.value && position < body.code.size(); ++position) {
    if (std::ranges::count(body.operands(position), meaning.value) > 0)
      return locate(body, position);
  }
  return locate(body, defined);
}

std::string variable_name(const Body& body, const Value& value, Position visible_at) {
  const std::string_view name = local_name(body.pool(), body.code, value.slot, visible_at);
  return name.empty() ? std::string() : fmt::format("`{}`", to_utf8(name));
}

std::string holder_name(const Analysis& analysis, HolderId id) {
  const Holder& holder = analysis.places.holders[id];
  if (holder.is_group())
    return holder.type.is_array() ? "one of several arrays" : "one of several containers";
  return fmt::format("the {} made at {}", to_string(holder.type),
                     to_string(locate(analysis.bodies[holder.method], holder.position)));
}

std::string place_name(const Analysis& analysis, const NodeMeaning& place) {
  if (place.field)
    return "the field " + display_name(analysis.program.fields()[place.field]->ref());
  if (place.holder) return holder_name(analysis, place.holder);
  return display_name(analysis.bodies[place.method].method->ref());
}

std::optional<Note> describe_step(const Analysis& analysis, const NodeMeaning& from,
                                  const NodeMeaning& to) {
  if (from.holder && to.holder) return std::nullopt;
  if (!is_in_code(to)) {
    const std::string_view verb = to.method ? "returned by" : "stored in";
    return Note{locate_use(analysis, from),
                fmt::format("it is {} {}", verb, place_name(analysis, to))};
  }
  const Body& body = analysis.bodies[to.method];
  const Position position = position_of(body, to);
  if (!is_in_code(from)) {
    const std::string_view verb = from.method ? "received from" : "read from";
    return Note{locate(body, position),
                fmt::format("it is {} {}", verb, place_name(analysis, from))};
  }
  if (!to.value || body.values[to.value].home == Home::Stack) return std::nullopt;

  const Value& value = body.values[to.value];
  if (to.value.index() < body.parameters.last) {
    const std::string name = variable_name(body, value, 0);
    return Note{locate_use(analysis, from),
                fmt::format("it is passed to {}{}{}", display_name(body.method->ref()),
                            name.empty() ? "" : " as ", name)};
  }
  if (value.is_phi) return std::nullopt;
  const std::string name = variable_name(body, value, position + 1);
  return Note{locate(body, position),
              "it is stored in " + (name.empty() ? "a local variable" : name)};
}

std::string step_name(const Body& body, Position position) {
  const Family kind = family(body.at(position).op);
  if (kind == Family::Invoke || kind == Family::Field) return name_at(body, position);
  return kind == Family::ArrayLoad || kind == Family::ArrayStore ? "an array access" : "arithmetic";
}

}  // namespace

Location locate(const Analysis& analysis, const Label& label) {
  const Coercion& coercion = *label.coercion;
  if (coercion.node == analysis.constraints.result(label.method)) {
    return locate_use(analysis,
                      analysis.constraints.meaning(analysis.solution.predecessors[coercion.node]));
  }
  return locate(analysis.bodies[label.method], coercion.position);
}

std::string introduced_call(const Body& body, const Introduction& introduction) {
  if (introduction.marker && introduction.call == introduction.marker)
    return "the function given to " + name_at(body, *introduction.marker);
  if (introduction.rule->is_step) return step_name(body, introduction.first);
  if (!introduction.is_parameter) {
    std::string name = name_at(body, introduction.call.value_or(introduction.first));
    // A batched call goes through a method that is named after it.
    const std::size_t added = name.find(kAddedPrefix);
    const bool is_batched = introduction.rule->start == IntroductionRule::Start::InBatch;
    return is_batched && added != std::string::npos ? name.substr(added + kAddedPrefix.size())
                                                    : name;
  }
  const std::string name = variable_name(body, body.values[introduction.proxy], 0);
  return fmt::format("{} of {}", name.empty() ? "a parameter" : "the parameter " + name,
                     display_name(body.method->ref()));
}

std::string why_claimed(const Analysis& analysis, const Label& label) {
  const Coercion& coercion = *label.coercion;
  const Body& body = analysis.bodies[label.method];
  if (coercion.reason == Reason::DeferredOperand &&
      !is_by_deferred_call(analysis.introductions, label))
    return fmt::format("{} needs it, as a step that is put off",
                       step_name(body, coercion.position));
  return fmt::format(fmt::runtime(info(coercion.reason).text),
                     coercion.reason == Reason::OutsideCaller ? display_name(body.method->ref())
                                                              : name_at(body, coercion.position));
}

std::vector<Note> describe_path(const Analysis& analysis, std::span<const NodeId> path) {
  std::vector<Note> steps;
  NodeMeaning previous;
  for (const NodeId node : path) {
    const NodeMeaning meaning = analysis.constraints.meaning(node);
    if (meaning.extra != nullptr && meaning.extra->introduction != nullptr) {
      const Body& body = analysis.bodies[meaning.method];
      const std::string call = introduced_call(body, *meaning.extra->introduction);
      steps.push_back({locate(body, meaning.extra->position),
                       (steps.empty() ? "the proxy is introduced here, for "
                                      : "it is an operand of the deferred call of ") +
                           call});
    } else if (std::optional<Note> step = describe_step(analysis, previous, meaning)) {
      steps.push_back(std::move(*step));
    }
    previous = meaning;
  }
  return steps;
}

}  // namespace proxyc::proxies
