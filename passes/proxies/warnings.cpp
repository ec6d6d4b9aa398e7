#include "passes/proxies/warnings.h"

#include <fmt/core.h>

#include <algorithm>

#include <set>
#include "core/ir/adaptations.h"
#include "core/solve/failures.h"
#include "passes/proxies/describe.h"
#include "passes/proxies/hazard_warnings.h"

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

/// Whether the instruction can take any time worth overlapping.
bool is_work(const Analysis& analysis, const Body& body, Position position) {
  const Op op = body.at(position).op;
  if (ends_block(op) || op == Op::monitorenter) return true;
  if (family(op) != Family::Invoke || adaptation_at(body, position) != Adaptation::None)
    return false;
  // Old compilers spell string concatenation with a builder.
  return body.member(position).owner != "java/lang/StringBuilder" &&
         !(op == Op::invokedynamic && analysis.links.at(body, position).lambda);
}

/// The claim of the introduction's own proxy, if it comes before any work.
const Label* claim_at_once(const Analysis& analysis, const Body& body,
                           const Introduction& introduction) {
  const MethodId method = body.method->id;
  for (const Label& label : analysis.solution.labels_at(method, introduction.last)) {
    if (label.coercion->where == Coercion::Where::Result) return &label;
  }
  const ValueId proxy = body.identity(introduction.proxy);
  ValueId holder;  // Such as the array of a varargs call.
  for (Position position = introduction.last + 1; position < body.code.size(); ++position) {
    const auto operand = [&](OperandIndex i) { return body.identity(body.operands(position)[i]); };
    for (const Label& label : analysis.solution.labels_at(method, position)) {
      const Coercion& coercion = *label.coercion;
      const bool sweeps =
          coercion.reason == Reason::ElementsRead || coercion.reason == Reason::HolderLeaves;
      if ((sweeps || coercion.where == Coercion::Where::Operand) &&
          operand(coercion.operand) == (sweeps ? holder : proxy)) {
        return &label;
      }
    }
    const Route& route = analysis.places.methods[method].route(position);
    if (route.stores && operand(*route.stores) == proxy) {
      holder = operand(0);
    } else if (is_work(analysis, body, position)) {
      break;
    }
  }
  return nullptr;
}

void diagnose_early_waits(const Analysis& analysis, const WarningOptions& options,
                          std::vector<Diagnostic>& out) {
  for (const Body& body : analysis.bodies) {
    for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
      if (!introduction.rule->is_concurrent || introduction.timing != Timing::Deferred ||
          !introduction.proxy)
        continue;
      const Label* claim = claim_at_once(analysis, body, introduction);
      if (claim == nullptr || options.is_silenced(*body.method, "claimed-at-once")) continue;
      Diagnostic& wait = out.emplace_back(Diagnostic{
          Severity::Warning, locate(analysis, *claim),
          fmt::format("the future of {} is claimed before any other work, because {}",
                      introduced_call(body, introduction), why_claimed(analysis, *claim)),
          "claimed-at-once"});
      const std::string_view remedy = info(claim->coercion->reason).remedy;
      if (!remedy.empty())
        wait.notes.push_back({wait.location, fmt::format("to let it wait: {}", remedy)});
    }
  }
}

}  // namespace

std::vector<Diagnostic> diagnose(const Analysis& analysis, const Capabilities& capabilities,
                                 const WarningOptions& options) {
  std::vector<Diagnostic> out;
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
  for (const HazardousCall& call : find_hazards(analysis, capabilities, is_wanted))
    out.push_back(proxies::describe(analysis, call));
  diagnose_early_waits(analysis, options, out);
  return out;
}

}  // namespace proxyc::proxies
