#include "driver/preparation.h"

#include "core/infer/inline_functions.h"
#include "driver/loading.h"
#include "passes/proxies/indirect_calls.h"
#include "transform/record_methods.h"
#include "transform/stamp.h"

namespace proxyc {
namespace {

AnalysisOptions choose_options(const Options& options, const Specs& specs, const Program& program,
                               const Bodies& bodies) {
  AnalysisOptions choices{
      options.flow_sensitive, find_entries(program, options), {}, options.on_stage};
  for (const MethodId method : find_inline_functions(program, bodies, specs.policy->models()))
    choices.sealed[method] = Reason::Inline;
  for (const IntroductionRule* rule : specs.introductions) {
    const Class* owner = rule->executor ? program.find_in_input(rule->executor->owner) : nullptr;
    if (owner != nullptr && !choices.entries.empty()) choices.entries.push_back(owner);
  }
  return choices;
}

std::unique_ptr<LinkedInput> read_input(const Options& options, const Specs& specs,
                                        ClassOverrides overrides) {
  std::vector<Diagnostic> warnings;
  options.on_stage("reading classes");
  auto program = load_program(options, &specs.implementation, warnings, std::move(overrides));
  options.on_stage("building the IR");
  Bodies bodies = build_bodies(*program);
  options.on_stage("linking");
  Links links(*program, *specs.policy);
  AnalysisOptions choices = choose_options(options, specs, *program, bodies);
  return std::make_unique<LinkedInput>(LinkedInput{std::move(warnings), std::move(program),
                                                   std::move(bodies), std::move(links),
                                                   std::move(choices)});
}

/// A plain qualifier may reach any field, while a proxy is in none that a rule does not name.
ClassOverrides spell_out_records(const LinkedInput& input, const Specs& specs) {
  const auto matters = [&](const Field& field, const Method& code) {
    const Subject read{Subject::Kind::FieldRead, field.ref(), &field};
    return !specs.qualifiers.empty() ||
           specs.policy->introduction_at(*input.program, read, code) != nullptr;
  };
  return spell_out_record_methods(*input.program, input.bodies, matters);
}

PlainSolution solve_plain_qualifiers(const LinkedInput& input, const Specs& specs) {
  // Which checks are needed depends on all the classes, and the code of those that are proxyc's
  // output is not read.
  const auto is_output = [](const Class* type) { return is_rewritten(*type); };
  if (!specs.qualifiers.empty() &&
      std::ranges::any_of(input.program->frozen_classes(), is_output)) {
    const Diagnostic skipped = warning(
        "the input has been rewritten already, so no qualifier is checked in it; give all the "
        "pspecs to the run that rewrites the compiler's output",
        "already-rewritten");
    return {.plan = {.probes = Probes(input.bodies.size()), .diagnostics = {skipped}}};
  }
  PlainSolution plain{qualifiers::infer(*input.program, input.bodies, input.links, *specs.policy,
                                        specs.implementation.capabilities(), input.choices,
                                        specs.requests())};
  plain.plan = plan_probes(input.bodies, input.links, plain.inferences, specs.implementation);
  return plain;
}

}  // namespace

PreparedInput prepare_input(const Options& options, Specs specs) {
  check_fit(specs);
  const Capabilities capabilities = specs.implementation.capabilities();
  auto input = read_input(options, specs, {});
  ClassOverrides spelled_out;
  const auto read_again = [&](ClassOverrides newer) {
    if (newer.empty()) return false;
    newer.merge(spelled_out);
    spelled_out = std::move(newer);
    input.reset();
    input = read_input(options, specs, spelled_out);
    return true;
  };
  read_again(spell_out_records(*input, specs));

  std::vector<Diagnostic> spec_warnings = bind_specs(*input->program, specs);
  auto wrapper_claims = proxies::generate_wrapper_claims(*input->program, specs.implementation);
  PlainSolution plain = solve_plain_qualifiers(*input, specs);

  ClassOverrides calls =
      proxies::spell_out_indirect_calls(*input->program, input->bodies, input->links, *specs.policy,
                                        plain.plan.references, input->choices.sealed);
  if (read_again(std::move(calls))) plain = solve_plain_qualifiers(*input, specs);

  const auto context = [&]() -> IntroductionContext {
    return {*input->program, input->links, *specs.policy, capabilities, input->choices.sealed};
  };
  proxies::AheadPlan ahead = proxies::plan_ahead(
      context(), input->bodies, specs.implementation, specs.pspec->batches(),
      specs.qualifiers.empty() ? proxies::Checks::Absent : proxies::Checks::Present);
  if (read_again(std::move(ahead.classes))) plain = solve_plain_qualifiers(*input, specs);

  // The probes of a plain qualifier know the JDK's stages, and not the ispec's.
  proxies::LookAheadPlan streams;
  if (specs.qualifiers.empty())
    streams = proxies::plan_look_ahead(context(), input->bodies, specs.implementation);
  if (read_again(std::move(streams.classes))) plain = solve_plain_qualifiers(*input, specs);
  return {std::move(specs), std::move(spec_warnings), std::move(wrapper_claims), std::move(input),
          std::move(plain), std::move(ahead),         std::move(streams)};
}

}  // namespace proxyc
