#include "driver/rewriting.h"

#include <algorithm>
#include "driver/levels.h"
#include "driver/loading.h"
#include "driver/packaging.h"
#include "driver/rewrite_report.h"
#include "passes/proxies/explain.h"
#include "passes/qualifiers/explain.h"
#include "pspec/warning_rules.h"
#include "report/dump.h"

namespace proxyc {
namespace {

Levels choose_levels(const Options& options, const Specs& specs) {
  Levels levels = specs.pspec->warnings().levels;
  for (const std::string_view id : kWarningIds)
    levels.emplace(id, options.makes_warnings_errors ? Severity::Error : Severity::Warning);
  set_levels(options.severities, levels);
  return levels;
}

proxies::Rewrite rewrite_proxies(const Options& options, const PreparedInput& prepared,
                                 const Levels& levels) {
  const LinkedInput& input = *prepared.input;
  const Specs& specs = prepared.specs;
  const auto is_silenced = [&](const Method& code, std::string_view rule) {
    const auto level = levels.find(rule);
    // Its stage has a better warning.
    const auto has_code = [&](const proxies::LookAheadPlan::Refusal& refusal) {
      return rule == refusal.warning.rule &&
             &proxies::method_of(*input.program, refusal.function) == &code;
    };
    return (level != levels.end() && !level->second) ||
           std::ranges::any_of(prepared.streams.refusals, has_code) ||
           specs.pspec->warnings().allows(*input.program, input.bodies, code, rule);
  };
  return proxies::rewrite(
      {*input.program,
       input.bodies,
       input.links,
       *specs.policy,
       specs.implementation,
       prepared.plain.plan.probes,
       !prepared.plain.inferences.empty(),
       {options.allows_uncovered_exceptions ? Severity::Warning : Severity::Error, is_silenced}},
      input.choices);
}

void add_refusals(const PreparedInput& prepared, std::vector<Diagnostic>& all) {
  const LinkedInput& input = *prepared.input;
  for (const auto* refusals : {&prepared.ahead.refusals, &prepared.streams.refusals}) {
    for (const auto& [method, function, warning] : *refusals) {
      const Method& code = proxies::method_of(*input.program, method);
      if (!prepared.specs.pspec->warnings().allows(*input.program, input.bodies, code,
                                                   warning.rule))
        all.push_back(warning);
    }
  }
}

std::vector<Diagnostic> gather_diagnostics(const PreparedInput& prepared,
                                           const proxies::Rewrite& rewrite) {
  std::vector<Diagnostic> all = prepared.input->warnings;
  for (const auto* more : {&rewrite.diagnostics, &prepared.plain.plan.diagnostics,
                           &prepared.spec_warnings, &prepared.ahead.errors})
    all.insert(all.end(), more->begin(), more->end());
  add_refusals(prepared, all);
  warn_of_unmatched_rules(prepared.specs, all);

  std::vector<std::string> missing = prepared.input->program->missing_classes();
  std::erase_if(missing, [&](const std::string& name) {
    return name.ends_with(kCompanionSuffix) || name == prepared.wrapper_claims.name;
  });
  warn_of_missing_classes(missing, "proxies may be claimed early because of that", all);
  tidy(all);
  return all;
}

Changes take_changes(RewriteResult& result, const OutputOptions& output) {
  Changes changes = std::move(result.proxies.changes);
  const proxies::WrapperClaims& claims = result.prepared.wrapper_claims;
  if (result.proxies.classes_changed > 0 && !claims.bytes.empty())
    add_class(result.program(), claims.name, claims.bytes, changes);
  finish_changes(result.program(), output, changes);
  return changes;
}

}  // namespace

RewriteResult run_rewrite(const Options& options, Specs specs) {
  const auto start = std::chrono::steady_clock::now();
  const Levels levels = choose_levels(options, specs);
  PreparedInput prepared = prepare_input(options, std::move(specs));
  proxies::Rewrite rewrite = rewrite_proxies(options, prepared, levels);
  rewrite.markers.all += prepared.ahead.prefetches.all;
  rewrite.markers.overlapping += prepared.ahead.prefetches.overlapping;
  std::vector<Diagnostic> diagnostics = gather_diagnostics(prepared, rewrite);
  apply_levels(levels, diagnostics);
  const std::chrono::duration<double> analysis_time = rewrite.analyzed_at - start;
  return {std::move(prepared), std::move(rewrite), std::move(diagnostics), analysis_time.count()};
}

void write_rewrite(RewriteResult& result, const Options& options, const OutputOptions& output) {
  options.on_stage("writing");
  const bool is_wanted = !has_errors(result.diagnostics);
  const Changes changes = is_wanted ? take_changes(result, output) : Changes();
  // The report goes first, so that a failure to write it leaves the old output.
  if (!output.report.empty())
    write_file_atomically(output.report, as_bytes(report_json(result, options)));
  if (!output.sarif.empty())
    write_file_atomically(output.sarif, as_bytes(report_sarif(result, options)));
  if (is_wanted) write_output(result.program().input(), changes, output.output);
}

std::vector<Explanation> explain(const RewriteResult& result, std::string_view where) {
  const Analysis& analysis = result.proxies.analysis;
  const Selection selection(analysis.program, analysis.bodies, where);
  std::vector<Explanation> all = qualifiers::explain(analysis.bodies, result.plain(), selection);
  std::ranges::move(proxies::explain(analysis, selection), std::back_inserter(all));
  std::ranges::stable_sort(all, {}, &Explanation::location);
  return all;
}

std::string dump(const RewriteResult& result, std::string_view where) {
  const Analysis& analysis = result.proxies.analysis;
  auto plain = qualifiers::remarks(analysis.bodies, result.plain());
  const auto remarks = [&](const Body& body) {
    const auto on_value = [&](ValueId value) {
      return analysis.is_proxy(body.method->id, value) ? "proxy" : "";
    };
    const auto on_instruction = [&](Position position) {
      std::vector<std::string> lines = proxies::remarks_at(analysis, body, position);
      std::ranges::move(plain[{body.method->id, position}], std::back_inserter(lines));
      return lines;
    };
    return Remarks{.on_value = on_value, .on_instruction = on_instruction};
  };
  return dump(analysis.bodies, Selection(analysis.program, analysis.bodies, where), remarks);
}

std::string dump_input(const Options& options, std::string_view where,
                       std::vector<Diagnostic>& warnings) {
  options.on_stage("reading classes");
  const std::unique_ptr<Program> program = load_program(options, nullptr, warnings);
  options.on_stage("building the IR");
  const Bodies bodies = build_bodies(*program);
  return dump(bodies, Selection(*program, bodies, where));
}

}  // namespace proxyc
