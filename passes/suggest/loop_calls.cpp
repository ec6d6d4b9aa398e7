#include "passes/suggest/loop_calls.h"

#include <algorithm>
#include "core/ir/block_walk.h"
#include "passes/suggest/blocking.h"
#include "passes/suggest/bulk_methods.h"
#include "passes/suggest/dependents.h"
#include "passes/suggest/loops.h"
#include "passes/suggest/markers.h"
#include "passes/suggest/stages.h"

namespace proxyc::suggest {
namespace {

/// False for a retry, which goes round again only after an exception.
bool goes_on_after(const Loop& loop, Position call) {
  if (!loop.test) return true;
  std::vector<bool> is_seen(loop.body->code.size());
  for (std::vector<Position> work{call}; !work.empty();) {
    const Position position = work.back();
    work.pop_back();
    if (position == loop.test) return true;
    if (!loop.span.contains(position) || is_seen[position]) continue;
    is_seen[position] = true;
    for_each_successor(*loop.body, position, [&](Position next) { work.push_back(next); });
  }
  return false;
}

/// A loop that sleeps wants its calls apart. One that counts until it has what it wants is paging
/// or retrying.
bool is_meant_to_be_serial(const Inputs& inputs, const Loop& loop) {
  for (Position position = loop.span.first; position <= loop.span.last; ++position) {
    if (pauses(inputs, *loop.body, position)) return true;
  }
  return loop.is_range && loop.leaves_early;
}

std::vector<Position> find_independent_calls(const Inputs& inputs, const Loop& loop,
                                             const Dependents& varying) {
  const Body& body = *loop.body;
  BodyEffects& code = inputs.code(body);
  const std::vector<Span> spans = find_loop_spans(body);
  std::vector<Position> blocking;
  std::vector<Position> calls;
  for (Position position = loop.span.first; position <= loop.span.last; ++position) {
    if (code.at(position).has(Trait::Blocks)) blocking.push_back(position);
    const Span* inner = innermost(spans, position);
    const bool is_own = loop.test ? inner->first == loop.span.first : inner == nullptr;
    if (is_own && varying.reach(position) && is_query(inputs, body, position) &&
        goes_on_after(loop, position) && !sends_update(code, {loop.span.first, position}))
      calls.push_back(position);
  }
  if (calls.empty()) return {};
  const Dependents of_results = Dependents::of_calls(code, loop.span, blocking);
  if (loop.test && of_results.reach(*loop.test)) return {};
  std::erase_if(calls, [&](Position call) { return of_results.reach(call); });
  return calls;
}

void use_bulk_method(const Inputs& inputs, Suggestion& suggestion) {
  suggestion.bulk =
      find_bulk_method(inputs, called_at(inputs, *suggestion.body, suggestion.calls.front()));
  if (suggestion.bulk) suggestion.marker = Marker::Batch;
}

void suggest_for_reference(const Inputs& inputs, const Loop& loop, std::vector<Suggestion>& out) {
  const Position made = loop.span.first;
  if (!refers_to_query(inputs, *loop.body, made)) return;
  Suggestion& suggestion = out.emplace_back(Suggestion{loop.body, {made}, loop.span, loop});
  suggestion.marker = loop.lets_futures_wait ? Marker::Invoke : Marker::Prefetch;
  if (!loop.body->operands(made).empty()) use_bulk_method(inputs, suggestion);
}

void suggest_for(const Inputs& inputs, const Loop& loop, std::vector<Suggestion>& out) {
  if (loop.count && *loop.count < 2) return;
  if (loop.form == Loop::Form::Reference) return suggest_for_reference(inputs, loop, out);
  const Body& body = *loop.body;
  BodyEffects& code = inputs.code(body);
  const Dependents varying(code, loop.span, loop.elements);
  const std::vector<Position> calls = find_independent_calls(inputs, loop, varying);
  if (calls.empty() || is_meant_to_be_serial(inputs, loop)) return;

  const bool collects =
      loop.lets_futures_wait && !loop.leaves_early && only_collects(code, loop.span, calls);
  if (!collects && !loop.is_replayable) return;
  for (const Position call : calls) {
    Suggestion& suggestion = out.emplace_back(Suggestion{&body, {call}, loop.span, loop});
    suggestion.marker = collects ? Marker::Invoke : Marker::Prefetch;
    suggestion.can_run_ahead =
        loop.is_replayable && can_run_ahead(code, loop.span, call, loop.elements);
    const bool has_one_receiver =
        body.at(call).op == Op::invokestatic || !varying.has(body.operands(call).front());
    if (suggestion.can_run_ahead && has_one_receiver) use_bulk_method(inputs, suggestion);
  }
}

}  // namespace

std::vector<Suggestion> suggest_in_loops(const Inputs& inputs, const Body& body) {
  std::vector<Suggestion> found;
  const std::vector<Span> spans = find_loop_spans(body);
  for (const Span& span : spans) {
    if (const std::optional<Loop> loop = as_traversal(body, span, spans))
      suggest_for(inputs, *loop, found);
  }
  for (const Loop& loop : find_function_loops(inputs, body)) suggest_for(inputs, loop, found);
  return found;
}

}  // namespace proxyc::suggest
