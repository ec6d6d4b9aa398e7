#include "passes/suggest/markers.h"

#include <algorithm>
#include <set>
#include "core/effects/interference.h"
#include "core/ir/adaptations.h"
#include "passes/suggest/dependents.h"

namespace proxyc::suggest {
namespace {

using Mode = Touch::Mode;

bool changes_older_object(const Body& body, const Effects& effects) {
  return std::ranges::any_of(effects.touches, [&](const Touch& touch) {
    return touch.mode == Mode::Write && !is_allocated(body, touch.object.value);
  });
}

/// A test, a check and a log need the result now. So does a console, which keeps nothing.
bool can_be_step(BodyEffects& code, Position position) {
  const Effects& effects = code.at(position);
  const Family kind = family(code.body().at(position).op);
  const auto is_seen_at_once = [&](const Touch& touch) {
    return touch.mode == Mode::Write && touch.is_synchronized && effects.keeps.empty();
  };
  return (kind < Family::Branch || kind == Family::Return) && !effects.has(Trait::Logs) &&
         !effects.has(Trait::Initializes) && effects.thrown.empty() &&
         std::ranges::none_of(effects.touches, is_seen_at_once);
}

bool has_edge_of_try(const Body& body, Span span) {
  return std::ranges::any_of(body.code.handlers, [&](const Handler& handler) {
    return (span.first < handler.start && handler.start <= span.last) ||
           (span.first < handler.end && handler.end <= span.last);
  });
}

/// A prefetch compares these by value, and any other operand by identity.
bool is_value(Type type) {
  if (!type.is(Type::Kind::Reference)) return true;
  const std::string_view name = type.name();
  const auto is_box = [&](char letter) { return name == box_class(letter); };
  return name == "java/lang/String" || name == "java/util/UUID" || name == "java/net/URI" ||
         name.starts_with("java/time/") ||
         std::ranges::any_of(std::string_view("ZBCSIJFD"), is_box);
}

/// A view, such as a map's keys, goes by the name of what it shows.
bool is_made_anew(BodyEffects& code, Span span, ValueId value) {
  const ObjectPath path = code.path_of(value);
  return path.value && span.defines(code.body(), path.value) && code.aliases().is_new(path.value);
}

/// Whether the span changes something that the call reads, before the call. What threads may share
/// does not count.
bool prepares_state(BodyEffects& code, Span span, Position call) {
  const auto is_seen = [&](const Touch& write) {
    return write.mode == Mode::Write && !write.is_synchronized && write.object.is_definite() &&
           std::ranges::any_of(code.at(call).touches, [&](const Touch& read) {
             return read.object == write.object && (read.is_deep || read.member == write.member);
           });
  };
  for (Position position = span.first; position < call; ++position) {
    if (std::ranges::any_of(code.at(position).touches, is_seen)) return true;
  }
  return false;
}

}  // namespace

bool only_collects(BodyEffects& code, Span span, std::span<const Position> calls) {
  const Body& body = code.body();
  if (body.method->is_constructor() || body.method->is_initializer() || has_edge_of_try(body, span))
    return false;
  const Dependents dependents = Dependents::of_calls(code, span, calls);
  for (Position position = span.first; position <= span.last; ++position) {
    if (std::ranges::count(calls, position) > 0) continue;
    const Effects& effects = code.at(position);
    if (runs_unknown_code(effects) || effects.has(Trait::Locks)) return false;
    const bool completes = dependents.reach(position) ? !can_be_step(code, position)
                                                      : changes_older_object(body, effects);
    if (completes) return false;
  }
  return true;
}

bool can_run_ahead(BodyEffects& code, Span span, Position call, std::span<const ValueId> known) {
  const Body& body = code.body();
  const auto is_given = [&](ValueId value) {
    return !span.defines(body, value) || std::ranges::count(known, value) > 0;
  };
  std::vector<ValueId> work;
  for (const ValueId operand : body.operands(call)) {
    const ValueId value = body.identity(operand);
    if (!is_given(value) && !is_value(body.type(operand)) && is_made_anew(code, span, value))
      return false;
    work.push_back(value);
  }
  for (std::set<ValueId> seen; !work.empty();) {
    const ValueId value = body.identity(work.back());
    work.pop_back();
    if (is_given(value) || !seen.insert(value).second) continue;
    const Position position = body.values[value].position;
    if (body.values[value].is_phi) {
      for (const PhiInput& input : body.phi_inputs) {
        if (input.phi != value) continue;
        if (input.from >= position) return false;
        work.push_back(input.value);
      }
      continue;
    }
    if (runs_unknown_code(code.at(position)) || changes_older_object(body, code.at(position)))
      return false;
    work.insert(work.end(), body.operands(position).begin(), body.operands(position).end());
  }
  return !prepares_state(code, span, call);
}

bool sends_update(BodyEffects& code, Span span) {
  for (Position position = span.first; position <= span.last; ++position) {
    const Effects& effects = code.at(position);
    if (effects.has(Trait::Updates) && !effects.has(Trait::Blocks)) return true;
  }
  return false;
}

}  // namespace proxyc::suggest
