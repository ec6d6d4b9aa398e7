#include "passes/proxies/warnings.h"

#include <fmt/core.h>

#include <algorithm>

#include <set>
#include "core/solve/failures.h"
#include "passes/proxies/describe.h"
#include "passes/proxies/hazard_warnings.h"
#include "passes/proxies/wasted_markers.h"

namespace proxyc::proxies {
namespace {

Diagnostic describe(const Body& body, const MisusedMarker& misused) {
  const std::string marker = display_name(misused.marker);
  Diagnostic diagnostic{Severity::Error, locate(body, misused.position), "", "no-call-to-defer"};
  if (misused.fault == MisusedMarker::Fault::InaccessibleOperand) {
    diagnostic.rule = "cannot-defer";
    diagnostic.text = fmt::format(
        "{} cannot defer this call, since this class may not name the class of an operand; move "
        "the call "
        "into a method of your own, and defer that",
        marker);
  } else if (misused.fault == MisusedMarker::Fault::BranchAfterCall) {
    diagnostic.text = marker +
                      " must be directly around a call, with no branch in its later arguments; put "
                      "those in variables first";
  } else if (misused.fault == MisusedMarker::Fault::AsReference) {
    diagnostic.text = marker + " cannot be a method reference; write it directly around a call";
  } else if (misused.rule->shape == IntroductionRule::Shape::AroundReceiver) {
    diagnostic.text = marker + " has no call to defer; call a method directly on its result";
  } else {
    diagnostic.text =
        marker + " has no call to defer; write it directly around a method or constructor call";
  }
  return diagnostic;
}

Diagnostic describe(const Analysis& analysis, const StrayException& stray, Severity uncovered) {
  const NodeMeaning source = analysis.constraints.meaning(stray.path.front());
  const std::string exception = to_string(stray.exception);
  const std::string claim =
      fmt::format("this claim can throw {} from {}", exception,
                  introduced_call(analysis.bodies[source.method], *source.extra->introduction));
  Diagnostic diagnostic{.location = locate(analysis, stray.claim),
                        .notes = describe_path(analysis, stray.path)};
  diagnostic.notes.push_back(
      {diagnostic.location, "it is claimed because " + why_claimed(analysis, stray.claim)});

  if (stray.kind == StrayException::Kind::Uncovered) {
    diagnostic.severity = uncovered;
    diagnostic.rule = "uncovered-exception";
    diagnostic.text = claim + ", and no catch or throws clause covers it";
    diagnostic.notes.push_back(
        {diagnostic.location,
         fmt::format("catch or declare {} here, give the call a Handler, or claim the proxy with "
                     "Proxies.claim where the exception is covered",
                     exception)});
  } else {
    diagnostic.severity = Severity::Warning;
    diagnostic.rule = "foreign-handler";
    diagnostic.text = claim + " to a catch clause that the call did not stand under";
    diagnostic.notes.push_back(
        {locate(analysis.bodies[stray.handler_method], stray.handler),
         "this clause would catch it; move the call into its `try`, or claim the proxy with "
         "Proxies.claim before the `try`"});
  }
  return diagnostic;
}

}  // namespace

MarkerCounts diagnose(const Analysis& analysis, const Plan& plan,
                      const Implementation& implementation, const WarningOptions& options,
                      std::vector<Diagnostic>& out) {
  const Capabilities capabilities = implementation.capabilities();
  for (const Body& body : analysis.bodies) {
    for (const MisusedMarker& misused : analysis.introductions[body.method->id].misused)
      out.push_back(describe(body, misused));
  }

  std::set<const Introduction*> straying;
  for (const StrayException& stray : find_stray_exceptions(analysis, capabilities)) {
    straying.insert(analysis.constraints.meaning(stray.path.front()).extra->introduction);
    Diagnostic message = describe(analysis, stray, options.uncovered_exceptions);
    if (message.severity == Severity::Error ||
        !options.is_silenced(*analysis.bodies[stray.claim.method].method, message.rule))
      out.push_back(std::move(message));
  }

  const auto is_wanted = [&](MethodId method, const Introduction& introduction, HazardKind kind) {
    return !(kind == HazardKind::OutlivesHandler && straying.contains(&introduction)) &&
           !options.is_silenced(*analysis.bodies[method].method, rule_of(kind));
  };
  EffectAnalysis effects(analysis.program, analysis.bodies, analysis.policy.models());
  for (const HazardousCall& call : find_hazards(analysis, effects, capabilities, is_wanted))
    out.push_back(proxies::describe(analysis, call));
  const auto has_future = [](const MethodIntroductions& each) {
    return std::ranges::any_of(each.all, &Introduction::is_concurrent);
  };
  if (std::ranges::none_of(analysis.introductions, has_future)) return {};
  GainContext context{analysis, plan, implementation, effects};
  return diagnose_wasted_markers(context, options, out);
}

}  // namespace proxyc::proxies
