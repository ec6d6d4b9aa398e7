#include "passes/proxies/wasted_markers.h"

#include <fmt/core.h>
#include <algorithm>
#include "core/effects/interference.h"
#include "passes/proxies/describe.h"

namespace proxyc::proxies {
namespace {

using Start = IntroductionRule::Start;

constexpr const char* kUseLater =
    "start all the calls first and use their results afterwards, or mark the call with "
    "Async.prefetch if it is safe to start early";
constexpr const char* kMarkOuterCall =
    "put the marker in the caller, around the call that runs this code";

std::string why_waited_for(const Analysis& analysis, const Wait& wait) {
  const Body& body = analysis.bodies[wait.site.method];
  const std::string name = name_at(body, wait.site.position);
  const Family kind = family(body.at(wait.site.position).op);
  switch (wait.kind) {
    case Wait::Kind::Claim: return why_claimed(analysis, *wait.label);
    case Wait::Kind::InCallee: return fmt::format("it is passed to {}, which uses it", name);
    case Wait::Kind::NoCallerTakes: return fmt::format("no caller of {} can take a future", name);
    case Wait::Kind::BehindProxy:
      return fmt::format("{} is called through a framework's proxy", name);
    case Wait::Kind::Completion: break;
  }
  return fmt::format("the steps that use it must run before {}",
                     kind == Family::Invoke || kind == Family::Field ? name : "this code");
}

Diagnostic describe_wait(const Analysis& analysis, const Body& body,
                         const Introduction& introduction, const Wait& wait) {
  const bool is_returned =
      wait.kind == Wait::Kind::NoCallerTakes || wait.kind == Wait::Kind::BehindProxy ||
      (wait.label != nullptr &&
       family(analysis.bodies[wait.site.method].at(wait.site.position).op) == Family::Return);
  Diagnostic warning{
      .severity = Severity::Warning,
      .location = locate(analysis.bodies[wait.site.method], wait.site.position),
      .text = fmt::format("the future of {} is claimed before any other work, because {}",
                          introduced_call(body, introduction), why_waited_for(analysis, wait)),
      .rule = "claimed-at-once",
      .fix = is_returned ? kMarkOuterCall : kUseLater};
  const Location marker = locate(body, introduction.marker.value_or(introduction.first));
  if (marker != warning.location) warning.notes.push_back({marker, "the call starts here"});
  // A place that an annotation or a setting would open.
  if (const Reason reason = wait.label != nullptr ? wait.label->coercion->reason : Reason::Receiver;
      reason >= Reason::AnnotatedMethod && reason != Reason::RecordField &&
      reason != Reason::HolderLeaves)
    warning.notes.push_back(
        {warning.location, fmt::format("to let it wait: {}", info(reason).remedy)});
  return warning;
}

/// The marker is around a quick call, and a slow one in the same expression gives its operand.
std::optional<Diagnostic> find_slow_operand(const Analysis& analysis, EffectAnalysis& effects,
                                            const Body& body, const Introduction& introduction) {
  BodyEffects& code = effects.in(body.method->id);
  if (!introduction.marker || runs_unknown_code(code.at(introduction.first))) return std::nullopt;
  std::vector<ValueId> work(body.operands(introduction.first).begin(),
                            body.operands(introduction.first).end());
  while (!work.empty()) {
    const Value& value = body.values[work.back()];
    work.pop_back();
    const Family kind = family(body.at(value.position).op);
    if (value.is_phi || (kind != Family::Invoke && kind != Family::Cast) ||
        analysis.introductions[body.method->id].at(value.position) != nullptr)
      continue;
    const Effects& own = code.at(value.position);
    if (own.has(Trait::Blocks) && !own.has(Trait::Starts)) {
      return Diagnostic{.severity = Severity::Warning,
                        .location = locate(body, *introduction.marker),
                        .text = fmt::format(
                            "only {} is deferred, and the slow call of {} runs before it, in place",
                            introduced_call(body, introduction), name_at(body, value.position)),
                        .rule = "slow-call-not-deferred",
                        .fix = "defer the whole expression, with Async.call(() -> ...)"};
    }
    work.insert(work.end(), body.operands(value.position).begin(),
                body.operands(value.position).end());
  }
  return std::nullopt;
}

}  // namespace

MarkerCounts diagnose_wasted_markers(GainContext& context, const WarningOptions& options,
                                     std::vector<Diagnostic>& out) {
  struct Marker {
    const Body& body;
    const Introduction& introduction;
    std::optional<Wait> wait;  // If nothing is done before that.
  };
  const Analysis& analysis = context.analysis;
  std::vector<Marker> markers;
  std::set<const Introduction*> joiners;
  for (const Body& body : analysis.bodies) {
    for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
      // A prefetch is counted where it is planned.
      if (!introduction.is_concurrent() || introduction.rule->start == Start::Ahead) continue;
      Gain gain = find_gain(context, body, introduction);
      markers.push_back({body, introduction, gain.has_work ? std::nullopt : gain.wait});
      joiners.merge(gain.joiners);
    }
  }

  MarkerCounts counts{.all = markers.size()};
  for (const auto& [body, introduction, wait] : markers) {
    std::optional<Diagnostic> warning =
        find_slow_operand(analysis, context.effects, body, introduction);
    if (!warning && wait && !joiners.contains(&introduction))
      warning = describe_wait(analysis, body, introduction, *wait);
    if (!warning) {
      ++counts.overlapping;
    } else if (!options.is_silenced(*body.method, warning->rule) &&
               !(wait &&
                 options.is_silenced(*analysis.bodies[wait->site.method].method, warning->rule))) {
      out.push_back(std::move(*warning));
    }
  }
  return counts;
}

}  // namespace proxyc::proxies
