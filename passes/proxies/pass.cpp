#include "passes/proxies/pass.h"

#include <fmt/core.h>
#include "core/classfile/text.h"
#include "passes/proxies/describe.h"
#include "passes/proxies/rewrite.h"

namespace proxyc::proxies {
namespace {

Probes probes_outside(const SealedMethods& sealed, Probes probes) {
  for (const auto& [method, reason] : sealed) probes[method] = {};
  return probes;
}

/// Returns whether any of the methods was not sealed before.
bool seal(std::span<const Overflow> overflows, SealedMethods& sealed) {
  const std::size_t before = sealed.size();
  for (const Overflow& overflow : overflows) sealed.emplace(overflow.method, Reason::TooLarge);
  return sealed.size() > before;
}

/// A warning if the method will be rewritten without proxies, and an error if that has been tried.
Diagnostic describe(const PassInputs& inputs, const Overflow& overflow, Severity severity) {
  const Body& body = inputs.bodies[overflow.method];
  const Class& owner = *body.method->owner;
  const std::string name =
      overflow.is_of_class ? dotted(owner.name) : display_name(body.method->ref());
  const Location location = overflow.is_of_class ? Location{source_path(owner)} : locate(body, 0);
  if (severity == Severity::Error) {
    return {severity, location,
            fmt::format("the markers in {} cannot be rewritten, since {}", name, overflow.cause),
            "cannot-defer"};
  }
  return {severity, location,
          fmt::format("no proxy {}is kept in {}, since {}",
                      inputs.has_qualifiers ? "or check " : "", name, overflow.cause),
          "too-large"};
}

Diagnostic describe(const Body& body, const Outgrown& outgrown) {
  return {
      Severity::Warning, locate(body, 0),
      fmt::format("{} grows from {} to {} bytes of code, and HotSpot compiles no method of more "
                  "than {}; if it runs often, split it",
                  display_name(body.method->ref()), body.code.offsets.back(), outgrown.length,
                  kLongestCompiled),
      "too-large-to-compile"};
}

/// The first analysis shows where claims would keep later calls from starting. If steps can put
/// those off, the second has them.
std::pair<Analysis, Postponings> analyze_with_steps(const PassInputs& inputs,
                                                    const Capabilities& capabilities,
                                                    AnalysisOptions options) {
  const auto run = [&] {
    return analyze(inputs.program, inputs.bodies, inputs.links, inputs.policy, capabilities,
                   options, probes_outside(options.sealed, inputs.probes));
  };
  std::optional<Analysis> plain = run();
  options.on_stage("finding steps");
  // The checks of a plain qualifier must stay in the order of the code.
  Postponings postponings =
      inputs.has_qualifiers ? Postponings() : find_postponings(*plain, inputs.implementation);
  std::erase_if(postponings, [&](const auto& each) { return options.sealed.contains(each.first); });
  for (const auto& [method, postponing] : postponings) {
    for (Position position = 0; position < postponing.points.size(); ++position) {
      if (postponing.points[position].role == Postponing::Role::Step)
        options.steps.emplace(method, position);
    }
  }
  if (options.steps.empty()) return {std::move(*plain), std::move(postponings)};
  plain.reset();
  return {run(), std::move(postponings)};
}

}  // namespace

Rewrite rewrite(const PassInputs& inputs, AnalysisOptions options) {
  const Capabilities capabilities = inputs.implementation.capabilities();
  for (std::vector<Diagnostic> diagnostics;;) {
    auto [analysis, postponings] = analyze_with_steps(inputs, capabilities, options);
    const auto analyzed_at = std::chrono::steady_clock::now();

    options.on_stage("rewriting");
    Plan plan = plan_rewrite(analysis, std::move(postponings));
    RewrittenProgram rewritten = rewrite_program({analysis, plan, inputs.implementation});
    const bool retries = seal(rewritten.overflows, options.sealed);
    for (const Overflow& overflow : rewritten.overflows)
      diagnostics.push_back(
          describe(inputs, overflow, retries ? Severity::Warning : Severity::Error));
    if (retries) continue;

    options.on_stage("diagnosing");
    const MarkerCounts markers =
        diagnose(analysis, plan, inputs.implementation, inputs.warnings, diagnostics);
    for (const Outgrown& outgrown : rewritten.outgrown)
      diagnostics.push_back(describe(inputs.bodies[outgrown.method], outgrown));
    return {std::move(analysis),
            std::move(plan),
            std::move(rewritten.changes),
            rewritten.classes_changed,
            std::move(diagnostics),
            analyzed_at,
            markers};
  }
}

}  // namespace proxyc::proxies
