#include "report/warnings.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/infer/adaptations.h"
#include "report/describe.h"

namespace proxyc {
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
  const ValueId proxy = body.identity(introduction.proxy);
  for (Position position = introduction.last; position < body.code.size(); ++position) {
    const bool is_own = position == introduction.last;
    for (const Label& label : analysis.solution.labels_at(method, position)) {
      const Coercion& coercion = *label.coercion;
      const bool waits =
          is_own ? coercion.site == Coercion::Site::Result && coercion.reason != Reason::Wrapped
                 : coercion.site == Coercion::Site::Operand &&
                       body.identity(body.operands(position)[coercion.operand]) == proxy;
      if (waits) return &label;
    }
    if (!is_own && is_work(analysis, body, position)) break;
  }
  return nullptr;
}

}  // namespace

void diagnose_markers(const Analysis& analysis, std::vector<Diagnostic>& out) {
  for (const Body& body : analysis.bodies) {
    for (const MisusedMarker& misused : analysis.introductions[body.method->id].misused) {
      out.push_back(describe(body, misused));
    }
  }
}

void diagnose_early_waits(const Analysis& analysis, std::vector<Diagnostic>& out) {
  for (const Body& body : analysis.bodies) {
    for (const Introduction& introduction : analysis.introductions[body.method->id].all) {
      if (!introduction.rule->is_concurrent || introduction.timing != Timing::Deferred ||
          !introduction.proxy)
        continue;
      const Label* claim = claim_at_once(analysis, body, introduction);
      if (claim == nullptr) continue;
      Diagnostic& warning = out.emplace_back(Diagnostic{
          Severity::Warning, locate(analysis, *claim),
          fmt::format("the future of {} is claimed before any other work, because {}",
                      introduced_call(body, introduction), why_claimed(analysis, *claim)),
          "claimed-at-once"});
      const std::string_view remedy = info(claim->coercion->reason).remedy;
      if (!remedy.empty())
        warning.notes.push_back({warning.location, fmt::format("to let it wait: {}", remedy)});
    }
  }
}

}  // namespace proxyc
