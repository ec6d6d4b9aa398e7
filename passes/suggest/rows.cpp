#include "passes/suggest/rows.h"

#include <algorithm>
#include "core/program/subtyping.h"
#include "passes/suggest/blocking.h"
#include "passes/suggest/dependents.h"
#include "passes/suggest/markers.h"

namespace proxyc::suggest {
namespace {

/// Whether the last instruction runs just when the first does, unless something is thrown.
bool is_straight(const Body& body, Span span) {
  for (const Block& block : body.blocks) {
    const Position last = block.end - 1;
    const bool is_between = span.first <= last && last < span.last;
    bool crosses = is_between && family(body.at(last).op) == Family::Return;
    body.code.for_each_target(body.at(last), [&](Position target) {
      crosses |= is_between != (span.first < target && target <= span.last);
    });
    if (crosses) return false;
  }
  return std::ranges::all_of(body.code.handlers, [&](const Handler& handler) {
    return handler.covers(span.first) == handler.covers(span.last);
  });
}

/// A blocking call whose result is not wanted may be a check or an update that guards what follows.
bool has_barrier(BodyEffects& code, Span span) {
  for (Position position = span.first; position <= span.last; ++position) {
    const Effects& effects = code.at(position);
    if (effects.has(Trait::Updates) ||
        (effects.has(Trait::Blocks) && !code.body().result(position)))
      return true;
  }
  return false;
}

/// Its methods all wait for the one response.
bool is_of_url_connection(const Program& program, const Body& body, Position call) {
  return is_subtype(program, program.types().reference(body.member(call).owner),
                    "java/net/URLConnection") == Answer::Yes;
}

bool continues(const Inputs& inputs, const Body& body, std::span<const Position> row,
               Position call) {
  BodyEffects& code = inputs.code(body);
  const Span span{row.front(), call};
  if (!is_straight(body, {row.back(), call}) || has_barrier(code, span)) return false;
  std::vector<Position> blocking;
  for (Position position = span.first; position < call; ++position) {
    if (code.at(position).has(Trait::Blocks)) blocking.push_back(position);
  }
  return !Dependents::of_calls(code, span, blocking).reach(call);
}

void add_row(const Inputs& inputs, const Body& body, std::vector<Position> row,
             std::vector<Suggestion>& out) {
  if (row.size() < 2) return;
  BodyEffects& code = inputs.code(body);
  const Span span{row.front(), row.back()};
  const bool collects = only_collects(code, span, row);
  const bool runs_ahead = std::all_of(row.begin() + 1, row.end(), [&](Position call) {
    return can_run_ahead(code, span, call, {});
  });
  if (!collects && !runs_ahead) return;
  out.push_back({.body = &body,
                 .calls = std::move(row),
                 .span = span,
                 .marker = collects ? Marker::Invoke : Marker::Prefetch,
                 .can_run_ahead = runs_ahead});
}

/// Asking what a call does is the costly part, and most methods have no two that could be a row.
bool has_two_results(const Body& body) {
  unsigned count = 0;
  for (Position position = 0; position < body.code.size() && count < 2; ++position) {
    if (family(body.at(position).op) == Family::Invoke && body.result(position)) ++count;
  }
  return count == 2;
}

}  // namespace

std::vector<Suggestion> suggest_in_rows(const Inputs& inputs, const Body& body,
                                        const std::set<Site>& taken) {
  std::vector<Suggestion> found;
  if (!has_two_results(body)) return found;
  std::vector<Position> row;
  for (Position position = 0; position < body.code.size(); ++position) {
    if (taken.contains({body.method->id, position}) || !is_query(inputs, body, position) ||
        is_of_url_connection(inputs.analysis.program, body, position) ||
        sends_update(inputs.code(body), {0, position}))
      continue;
    if (!row.empty() && !continues(inputs, body, row, position))
      add_row(inputs, body, std::exchange(row, {}), found);
    row.push_back(position);
  }
  add_row(inputs, body, std::move(row), found);
  return found;
}

}  // namespace proxyc::suggest
