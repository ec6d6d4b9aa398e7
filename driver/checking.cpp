#include "driver/checking.h"

#include <fmt/format.h>
#include <algorithm>
#include "core/archive/output.h"
#include "driver/levels.h"
#include "driver/loading.h"
#include "driver/specs.h"
#include "passes/check/check.h"
#include "passes/qualifiers/findings.h"
#include "transform/record_methods.h"

namespace proxyc {
namespace {

/// The policy for proxies and that for plain qualifiers. Either may be missing.
struct Policies {
  std::string label;
  std::unique_ptr<const Pspec> proxies;
  std::optional<Specs> plain;
};

Policies load_policies(const Options& options) {
  const PspecsByTopic names = sort_by_topic(options.pspecs);
  Policies policies{fmt::format("{}", fmt::join(names.transparency, ", "))};
  if (!names.transparency.empty()) {
    policies.proxies = load_pspec(names.transparency);
    if (policies.proxies->transparency() == nullptr) {
      throw InputError(policies.label +
                       ": this policy introduces no proxies; extend transparency.json");
    }
  }
  if (names.qualifiers.empty()) return policies;

  const Specs& plain = policies.plain.emplace(load_specs({.pspecs = names.qualifiers}));
  if (plain.qualifiers.empty()) {
    throw InputError(plain.label +
                     ": this policy is for rewriting; `proxyc specs` lists those for "
                     "check, and `proxyc explain` shows its claims");
  }
  check_fit(plain);
  return policies;
}

/// Those of the policies, as the user's settings change them.
Levels choose_levels(const Policies& policies, std::span<const std::string> settings) {
  Levels levels;
  if (policies.proxies) check::add_default_levels(*policies.proxies->transparency(), levels);
  if (policies.plain) {
    for (const QualifierPolicy* each : policies.plain->qualifiers)
      qualifiers::add_default_levels(each->qualifier(), levels);
  }
  set_levels(settings, levels);
  return levels;
}

struct Input {
  std::unique_ptr<Program> program;
  Bodies bodies;
};

Input read_input(const Options& options, std::vector<Diagnostic>& warnings,
                 ClassOverrides overrides = {}) {
  std::unique_ptr<Program> program = load_program(options, nullptr, warnings, std::move(overrides));
  Bodies bodies = build_bodies(*program);
  return {std::move(program), std::move(bodies)};
}

/// Each refers to those before it.
struct Workings {
  Policies policies;
  Input input;
  std::shared_ptr<const void> solution;
};

/// Returns the solution.
std::shared_ptr<const void> check_proxies(const Options& options, const CheckOptions& check,
                                          const Workings& workings, const Levels& levels,
                                          CheckResult& result) {
  options.on_stage("following proxies");
  const auto& [program, bodies] = workings.input;
  const Pspec& pspec = *workings.policies.proxies;
  check::Outcome outcome =
      check::check_program(*program, bodies, pspec.models(), *pspec.transparency(), levels,
                           {find_entries(*program, options), check.max_methods});
  result.findings = std::move(outcome.findings);
  for (const std::string& rule : outcome.unmatched_rules) {
    result.diagnostics.push_back(
        warning(fmt::format("{}: rule '{}' matches nothing", workings.policies.label, rule),
                "unmatched-rule"));
  }
  return std::move(outcome.workings);
}

/// Returns the classes that it missed.
std::vector<std::string> check_qualifiers(const Options& options, const Specs& specs,
                                          const Input& original, const Levels& levels,
                                          CheckResult& result) {
  options.on_stage("following qualifiers");
  ClassOverrides records = spell_out_record_methods(
      *original.program, original.bodies, [](const Field&, const Method&) { return true; });
  std::vector<Diagnostic> given_before;
  const Input spelled_out =
      records.empty() ? Input() : read_input(options, given_before, std::move(records));
  const Input& input = spelled_out.program ? spelled_out : original;
  const Program& program = *input.program;

  std::vector<qualifiers::Request> requests = specs.requests();
  for (qualifiers::Request& request : requests) request.treatment.checks = false;
  const Links links(program, *specs.policy);
  const auto is_allowed = [&](const Method& code) { return specs.pspec->allows(program, code); };
  for (const qualifiers::Inference& inference : qualifiers::infer(
           program, input.bodies, links, *specs.policy, specs.implementation.capabilities(),
           {.entries = find_entries(program, options)}, requests)) {
    add_findings(input.bodies, inference, levels, is_allowed, result.findings);
  }
  order_and_fingerprint(result.findings.list);
  result.findings.policy += (result.findings.policy.empty() ? "" : "+") + specs.pspec->name();
  warn_of_unmatched_rules(specs, result.diagnostics);
  return program.missing_classes();
}

/// Code scanning would drop such findings without a word.
void warn_if_no_source_is_found(CheckResult& result) {
  const std::vector<Finding>& list = result.findings.list;
  const auto has_source = [](const Finding& finding) { return !finding.source_line.empty(); };
  if (list.empty() || std::ranges::any_of(list, has_source)) return;
  result.diagnostics.push_back(
      {Severity::Warning,
       {},
       fmt::format("no source root has the line of any finding, such as that in {}",
                   list.front().diagnostic.location.path),
       "no-sources"});
}

void settle_baseline(const CheckOptions& check, Findings& findings) {
  if (!check.new_baseline.empty()) {
    write_file_atomically(check.new_baseline, as_bytes(to_baseline(findings)));
    findings.in_baseline = std::exchange(findings.list, {}).size();
  } else if (!check.baseline.empty()) {
    apply_baseline(check.baseline, findings);
  }
}

}  // namespace

bool CheckResult::fails() const {
  return std::ranges::any_of(findings.list, [](const Finding& finding) {
    return finding.diagnostic.severity != Severity::Note;
  });
}

void finish_findings(const Options& options, const CheckOptions& check, CheckResult& result) {
  find_sources(result.findings.list, choose_source_roots(options.source_roots));
  if (!options.source_roots.empty()) warn_if_no_source_is_found(result);
  settle_baseline(check, result.findings);
  if (!check.report.empty())
    write_file_atomically(check.report, as_bytes(to_json(result.findings)));
}

CheckResult run_check(const Options& options, const CheckOptions& check) {
  const auto workings = std::make_shared<Workings>(Workings{load_policies(options)});
  const Policies& policies = workings->policies;
  const Levels levels = choose_levels(policies, options.severities);
  // A wrong root is refused before the long analysis.
  choose_source_roots(options.source_roots);

  options.on_stage("reading classes");
  CheckResult result{.workings = workings};
  const Input& input = workings->input = read_input(options, result.diagnostics);
  result.findings.classes_analyzed = input.program->classes().size();
  if (policies.proxies)
    workings->solution = check_proxies(options, check, *workings, levels, result);

  std::vector<std::string> missing = input.program->missing_classes();
  if (policies.plain) {
    const std::vector<std::string> earlier = std::exchange(missing, {});
    std::ranges::set_union(earlier,
                           check_qualifiers(options, *policies.plain, input, levels, result),
                           std::back_inserter(missing));
  }
  warn_of_missing_classes(
      missing,
      fmt::format("{} are not followed through them", policies.proxies ? "proxies" : "values"),
      result.diagnostics);

  finish_findings(options, check, result);
  return result;
}

}  // namespace proxyc
