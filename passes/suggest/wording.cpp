#include "passes/suggest/wording.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <array>
#include <cmath>
#include "core/classfile/text.h"
#include "report/locations.h"

namespace proxyc::suggest {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* kInLoop = "calls-in-loop";
constexpr const char* kInRow = "calls-in-row";

/// In the order of Marker.
constexpr std::array kMarkerNames = {"Async.invoke", "Async.prefetch", "batch"};

struct RiskWords {
  const char* rule;
  const char* problem;
  const char* remedy;
};

/// In the order of HazardKind, and then the other kinds of Risk.
constexpr std::array<RiskWords, kHazardKinds + 3> kRiskWords = {{
    {"leaves-transaction", "a call on another thread would leave this transaction",
     "make the calls outside the transaction"},
    {"outlives-resource", "a call may use what is closed here",
     "put Async.scope around the work inside the resource's block"},
    {"outlives-lock", "a call on another thread would not hold this lock",
     "take the lock inside the called method alone"},
    {"loses-context", "another thread would not see the value of",
     "carry that context with Async.carry, or pass its value"},
    {"outlives-handler", "this clause would not see a call's failure",
     "put Async.scope around the work inside the try"},
    {"racing-write", "a call would race with this code on",
     "make that state thread-safe, or give each call its own"},
    {"may-go-unclaimed", "this return would leave a call's failure unseen",
     "put Async.scope around the work"},
    {"shares-connection", "the calls would share a JDBC connection or statement",
     "give each call a connection of its own"},
    {"passes-update", "a call would start before this update, which it may have to see",
     "make sure that no call reads what the update changes"},
    {"uncovered-exception", "a call's checked exception would arrive here",
     "put Async.scope around the work"},
}};

const RiskWords& words(const Risk& risk) {
  if (risk.kind == Risk::Kind::Hazard) return kRiskWords[static_cast<unsigned>(risk.hazard.kind)];
  return kRiskWords[kHazardKinds + static_cast<unsigned>(risk.kind) - 1];
}

Location locate(const Inputs& inputs, Site site) {
  return proxyc::locate(inputs.analysis.bodies[site.method], site.position);
}

std::string name_of(const Inputs& inputs, Site call) {
  return display_name(called_at(inputs, inputs.analysis.bodies[call.method], call.position).ref);
}

Note describe(const Inputs& inputs, const Risk& risk, Site call) {
  const Hazard& hazard = risk.hazard;
  std::string text = fmt::format("not safe ({}): {}", words(risk).rule, words(risk).problem);
  if (risk.kind == Risk::Kind::Hazard &&
      (hazard.kind == HazardKind::RacingWrite || hazard.kind == HazardKind::LosesContext))
    text += hazard.member != nullptr ? ' ' + display_name(hazard.member->ref()) : " an object";
  return {locate(inputs, hazard.other.value_or(call)), text};
}

std::optional<std::size_t> count_of(const Suggestion& suggestion) {
  if (!suggestion.loop) return suggestion.calls.size();
  return suggestion.loop->count;
}

std::string summary_of(const Inputs& inputs, const Suggestion& suggestion) {
  const std::string first = name_of(inputs, {suggestion.method(), suggestion.calls.front()});
  const std::optional<std::size_t> count = count_of(suggestion);
  std::string text = suggestion.loop
                         ? fmt::format("{} blocks once for each element", first)
                         : fmt::format("{} is the first of independent blocking calls", first);
  text += fmt::format(
      "; {} {} {}", count ? counted(*count, "call") : "all the calls",
      suggestion.risks.empty() ? "can" : "could",
      suggestion.marker == Marker::Batch
          ? fmt::format("become a batch of {}", suggestion.bulk->name)
          : fmt::format("overlap with {}", kMarkerNames[static_cast<unsigned>(suggestion.marker)]));
  if (!suggestion.risks.empty()) text += ", but not safely";
  if (suggestion.measured_seconds)
    text += fmt::format(" ({:.0f} ms in the recording)", *suggestion.measured_seconds * 1000);
  return text;
}

std::string how_to_pair(const BulkMethod& bulk) {
  switch (bulk.pairing) {
    case BulkMethod::Pairing::Declared: break;
    case BulkMethod::Pairing::ByAnnotation:
      return fmt::format(R"(, and @Batched("{}") on the called method)", bulk.name);
    case BulkMethod::Pairing::BySpec:
      return fmt::format(", and pair the called method with {} in a spec", bulk.name);
    case BulkMethod::Pairing::BySpringDataSpec:
      return ", and rewrite with --pspec spring-data-batches.json";
  }
  return {};
}

bool needs_method(const Suggestion& suggestion) {
  return suggestion.marker == Marker::Prefetch && !suggestion.can_run_ahead;
}

std::string fix_of(const Suggestion& suggestion) {
  std::string fix;
  for (const Risk& risk : suggestion.risks) fix += fmt::format("{}; ", words(risk).remedy);
  if (!fix.empty()) fix += "then ";
  if (suggestion.is_reference()) fix += "make the method reference a lambda, and ";
  if (needs_method(suggestion))
    fix += "move the call and the code that makes its operands into one method, and ";
  const bool invokes = suggestion.marker == Marker::Invoke;
  fix += fmt::format("put Async.{}(...) around {}", invokes ? "invoke" : "prefetch",
                     needs_method(suggestion) ? "the call of that"
                     : suggestion.loop        ? "the call"
                     : invokes                ? "each call"
                                              : "each call but the first");
  return suggestion.marker == Marker::Batch ? fix + how_to_pair(*suggestion.bulk) : fix;
}

std::vector<Note> notes_of(const Inputs& inputs, Causes& causes, const Suggestion& suggestion) {
  const Site first{suggestion.method(), suggestion.calls.front()};
  std::vector<Note> notes;
  bool joins_transaction = false;
  for (const Position position : suggestion.calls) {
    const Site call{suggestion.method(), position};
    if (call != first) notes.push_back({locate(inputs, call), "then " + name_of(inputs, call)});
    if (const Cause cause = causes.of(call); !cause.path.empty()) {
      notes.push_back(
          {locate(inputs, cause.path.back()), "it waits in " + name_of(inputs, cause.path.back())});
    }
    joins_transaction |=
        effects_of_call(inputs, *suggestion.body, position).has(Trait::JoinsTransaction);
  }
  for (const Risk& risk : suggestion.risks) notes.push_back(describe(inputs, risk, first));
  if (joins_transaction && suggestion.risks.empty() && suggestion.marker != Marker::Batch) {
    notes.push_back({locate(inputs, first),
                     "it would join a transaction; no caller in the input has one, and no other "
                     "caller may"});
  }
  return notes;
}

std::string properties_of(const Inputs& inputs, const Suggestion& suggestion) {
  Json calls = Json::array();
  for (const Position position : suggestion.calls) {
    calls.push_back({{"line", line_at(*suggestion.body, position)},
                     {"callee", name_of(inputs, {suggestion.method(), position})}});
  }
  Json hazards = Json::array();
  for (const Risk& risk : suggestion.risks) hazards.push_back(words(risk).rule);
  const std::optional<std::size_t> count = count_of(suggestion);
  const std::optional<double> seconds = suggestion.measured_seconds;
  const Json all = {{"marker", kMarkerNames[static_cast<unsigned>(suggestion.marker)]},
                    {"bulk_method", suggestion.bulk ? Json(suggestion.bulk->name) : Json()},
                    {"needs_method", needs_method(suggestion)},
                    {"calls", std::move(calls)},
                    {"overlapping", count ? Json(*count) : Json()},
                    {"safe", suggestion.risks.empty()},
                    {"hazards", std::move(hazards)},
                    {"measured_ms", seconds ? Json(std::llround(*seconds * 1000)) : Json()}};
  return all.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace

std::string_view rule_of(const Suggestion& suggestion) {
  return suggestion.loop ? kInLoop : kInRow;
}

std::vector<RuleHelp> rule_help() {
  return {{kInLoop, "A loop makes a blocking call for each element",
           "The calls wait one after another, although none needs the result of another.",
           "mark the call, so that the calls overlap or become one", Severity::Note, "performance"},
          {kInRow, "Independent blocking calls stand in a row",
           "Each call waits for the one before it, although it does not need its result.",
           "mark the calls, so that they overlap", Severity::Note, "performance"}};
}

Finding describe(const Inputs& inputs, Causes& causes, const Suggestion& suggestion,
                 Severity severity) {
  const Site first{suggestion.method(), suggestion.calls.front()};
  const Method& host = host_of(inputs.analysis.bodies, *suggestion.body->method);
  return {.diagnostic = {severity, locate(inputs, first), summary_of(inputs, suggestion),
                         std::string(rule_of(suggestion)), notes_of(inputs, causes, suggestion)},
          .class_name = dotted(host.owner->name),
          .method = to_utf8(host.name) + to_utf8(host.descriptor),
          .subject = name_of(inputs, first),
          .fix = fix_of(suggestion),
          .properties = properties_of(inputs, suggestion)};
}

}  // namespace proxyc::suggest
