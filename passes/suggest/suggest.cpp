#include "passes/suggest/suggest.h"

#include <algorithm>
#include "core/classfile/text.h"
#include "passes/suggest/loop_calls.h"
#include "passes/suggest/risks.h"
#include "passes/suggest/rows.h"
#include "passes/suggest/trial.h"
#include "passes/suggest/wording.h"

namespace proxyc::suggest {
namespace {

// What the estimate of a suggestion's worth assumes.
constexpr unsigned kUsualCount = 10;
constexpr unsigned kLargestCount = 256;
constexpr double kIfBatched = 1.5;
constexpr double kIfLeftEarly = 0.3;
constexpr double kIfCodeMoves = 0.7;
constexpr double kIfRisky = 0.3;

/// A framework may call a private method that has an annotation.
bool is_dead(const Analysis& analysis, const Method& method) {
  return method.is(kPrivate) && analysis.calls->to(CallSites::of(method.id)).empty() &&
         annotations(method.owner->file.pool, method.info->attributes, Retention::Runtime).empty();
}

std::vector<Suggestion> find_candidates(const Inputs& inputs) {
  std::vector<Suggestion> found;
  for (const Body& body : inputs.analysis.bodies)
    std::ranges::move(suggest_in_loops(inputs, body), std::back_inserter(found));
  std::set<Site> taken;
  for (const Suggestion& each : found) taken.insert({each.method(), each.calls.front()});
  for (const Body& body : inputs.analysis.bodies)
    std::ranges::move(suggest_in_rows(inputs, body, taken), std::back_inserter(found));
  std::erase_if(
      found, [&](const Suggestion& each) { return is_dead(inputs.analysis, *each.body->method); });
  return found;
}

/// The waits that it would save: all but the longest.
double estimate_worth(Causes& causes, const Suggestion& suggestion) {
  double worth = 0;
  double longest = 0;
  for (const Position call : suggestion.calls) {
    const double weight = causes.of({suggestion.method(), call}).weight;
    worth += weight;
    longest = std::max(longest, weight);
  }
  if (const std::optional<Loop>& loop = suggestion.loop) {
    worth *= std::min(loop->count.value_or(kUsualCount), kLargestCount);
    if (loop->leaves_early) worth *= kIfLeftEarly;
  }
  worth -= longest;
  if (suggestion.marker == Marker::Batch) worth *= kIfBatched;
  if (suggestion.marker == Marker::Prefetch && !suggestion.can_run_ahead) worth *= kIfCodeMoves;
  return suggestion.risks.empty() ? worth : worth * kIfRisky;
}

/// A method reference has no frame of its own, so the lines of its pipeline stand for it.
double measure(const Recording& recording, const Suggestion& suggestion) {
  const Body& body = *suggestion.body;
  std::set<unsigned> lines;
  for (const Position call : suggestion.calls) lines.insert(line_at(body, call));
  if (suggestion.is_reference()) {
    const Span pipeline = suggestion.loop->pipeline;
    for (Position position = pipeline.first; position <= pipeline.last; ++position)
      lines.insert(line_at(body, position));
  }
  const Method& method = *body.method;
  double seconds = 0;
  for (const unsigned line : lines) {
    seconds += recording.seconds_at(
        {to_utf8(method.owner->name), to_utf8(method.name), to_utf8(method.descriptor), line});
  }
  return seconds;
}

/// The fingerprints go by the order of the source, so that they do not change with the ranks.
void rank(std::vector<Finding>& best_first) {
  const auto number = [&] {
    for (unsigned rank = 0; Finding & finding : best_first) finding.rank = ++rank;
  };
  number();
  order_and_fingerprint(best_first);
  std::ranges::sort(best_first, {}, &Finding::rank);
  number();
}

}  // namespace

Levels default_levels() {
  Levels levels;
  for (const RuleHelp& rule : rule_help()) levels.emplace(rule.id, rule.severity);
  return levels;
}

Findings find_suggestions(const Program& program, const Bodies& bodies, const Policy& policy,
                          const Capabilities& capabilities, const Request& request) {
  const auto& on_stage = request.analysis.on_stage;
  on_stage("linking");
  const Links links(program, policy);
  const Analysis analysis = analyze(program, bodies, links, policy, capabilities, request.analysis);
  EffectAnalysis effects(program, bodies, policy.models());
  const Inputs inputs{analysis, effects, *request.batches};

  on_stage("finding blocking calls");
  std::vector<Suggestion> suggestions = find_candidates(inputs);
  const auto level_of = [&](const Suggestion& each) {
    return request.levels.find(rule_of(each))->second;
  };
  std::erase_if(suggestions, [&](const Suggestion& each) {
    return !level_of(each) || request.is_silenced(*each.body->method, rule_of(each));
  });

  on_stage("finding hazards");
  Risks risks(inputs);
  for (Suggestion& each : suggestions) each.risks = risks.of(each);
  try_futures(inputs, capabilities, request.analysis, suggestions);

  on_stage("ranking");
  Causes causes(inputs);
  for (Suggestion& each : suggestions) {
    each.worth = estimate_worth(causes, each);
    if (request.recording != nullptr) each.measured_seconds = measure(*request.recording, each);
  }
  std::ranges::stable_sort(suggestions, std::greater(), [](const Suggestion& each) {
    return std::pair(each.measured_seconds, each.worth);
  });
  Findings findings{.rules = rule_help(),
                    .classes_analyzed = program.classes().size(),
                    .reachable_methods = analysis.reachable_methods};
  for (const Suggestion& each : suggestions)
    findings.list.push_back(
        describe(inputs, causes, each, level_of(each).value_or(Severity::Note)));
  rank(findings.list);
  return findings;
}

}  // namespace proxyc::suggest
