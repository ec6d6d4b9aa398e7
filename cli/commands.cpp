#include "cli/commands.h"

#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>

#include "cli/terminal.h"
#include "cli/timings.h"
#include "core/archive/output.h"
#include "core/base/error.h"
#include "core/base/parallel.h"
#include "core/models/model_reader.h"
#include "driver/rewrite_report.h"
#include "driver/suggesting.h"
#include "ispec/ispec.h"

namespace proxyc {
namespace {

using Command = Invocation::Command;

[[noreturn]] void print_and_exit(std::string_view text, ExitStatus status) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("the standard output cannot be written");
  }
  std::_Exit(static_cast<int>(status));
}

std::string list_specs(std::string_view heading, std::span<const BuiltinSpec> specs) {
  std::string out = fmt::format("{}\n", heading);
  for (const BuiltinSpec& spec : specs)
    out += fmt::format("  {:25} {}\n", spec.name, description_of(spec));
  return out;
}

std::string show_specs(const std::string& name) {
  if (name.empty()) {
    return list_specs("Policies (--pspec):", builtin_pspecs()) + "\n" +
           list_specs("Policies for check (--pspec):", builtin_check_specs()) + "\n" +
           list_specs("Models of libraries, for any policy to extend:", builtin_models()) + "\n" +
           list_specs("Implementations (--ispec):", builtin_ispecs()) + "\n" +
           list_specs("JSON Schemas, for editors:", builtin_schemas());
  }
  for (const auto specs : {builtin_pspecs(), builtin_check_specs(), builtin_models(),
                           builtin_ispecs(), builtin_schemas()}) {
    if (const BuiltinSpec* spec = find_builtin(specs, name)) return std::string(spec->text);
  }
  throw InputError(fmt::format("there is no built-in spec '{}'; `proxyc specs` lists them", name));
}

std::string summary_line(const proxies::Counts& summary, const OutputOptions& output) {
  const std::string overlap =
      summary.markers.all == 0
          ? ""
          : fmt::format("; {} of {} overlap{}", summary.markers.overlapping,
                        counted(summary.markers.all, "marker"),
                        summary.markers.overlapping == 1 || summary.markers.all == 1 ? "s" : "");
  return printable(fmt::format(
      "proxyc: wrote {}: {}, {}, {} of {} changed{}", output.output.string(),
      counted(summary.introductions, "introduction"), counted(summary.claims, "claim"),
      summary.classes_changed, counted(summary.classes_analyzed, "class", "classes"), overlap));
}

/// Follows the stages of a run.
class Monitor {
 public:
  explicit Monitor(const Invocation& invocation) : invocation_(invocation) {}

  Options options() {
    Options options = invocation_.options;
    options.on_stage = [this](std::string_view stage) {
      timings_.begin(stage);
      if (!invocation_.is_quiet) progress_.show(stage);
    };
    return options;
  }

  /// Must come before anything else is printed.
  void finish(std::span<const Diagnostic> diagnostics) {
    progress_.erase();
    for (const Diagnostic& diagnostic : diagnostics) print_messages(to_string(diagnostic));
    if (invocation_.shows_timings) fmt::print(stderr, "{}", timings_.table());
  }

 private:
  const Invocation& invocation_;
  Progress progress_;
  Timings timings_;
};

/// `summary` is completed with what was left out.
[[noreturn]] void print_findings_and_exit(const Invocation& invocation, const CheckResult& result,
                                          std::string summary) {
  const Findings& findings = result.findings;
  if (!invocation.output.sarif.empty()) {
    write_file_atomically(invocation.output.sarif, as_bytes(to_sarif(findings, PROXYC_VERSION)));
  }
  if (findings.in_baseline > 0)
    summary += fmt::format(", and {} in the baseline", findings.in_baseline);
  if (findings.unconfirmed > 0) {
    summary += fmt::format("; {} unconfirmed, which \"list_unconfirmed\" in a policy shows",
                           findings.unconfirmed);
  }
  if (!invocation.is_quiet) fmt::print(stderr, "proxyc: {}\n", summary);
  print_and_exit(invocation.format == "sarif"  ? to_sarif(findings, PROXYC_VERSION)
                 : invocation.format == "json" ? to_json(findings)
                                               : decorated(to_text(findings), stdout),
                 result.fails() ? ExitStatus::ProgramError : ExitStatus::Success);
}

[[noreturn]] void check_and_exit(const Invocation& invocation) {
  Monitor monitor(invocation);
  const CheckResult result = run_check(monitor.options(), invocation.check);
  monitor.finish(result.diagnostics);
  print_findings_and_exit(
      invocation, result,
      fmt::format("checked {}: {}", counted(result.findings.classes_analyzed, "class", "classes"),
                  counted(result.findings.list.size(), "finding")));
}

[[noreturn]] void suggest_and_exit(const Invocation& invocation) {
  Monitor monitor(invocation);
  const CheckResult result = run_suggest(monitor.options(), invocation.check, invocation.recording);
  monitor.finish(result.diagnostics);
  print_findings_and_exit(
      invocation, result,
      fmt::format("read {}: {}", counted(result.findings.classes_analyzed, "class", "classes"),
                  counted(result.findings.list.size(), "suggestion")));
}

[[noreturn]] void devirt_and_exit(const Invocation& invocation) {
  Monitor monitor(invocation);
  const DevirtResult result = run_devirt(monitor.options(), invocation.devirt, invocation.output);
  monitor.finish(result.diagnostics);
  if (!invocation.is_quiet) fmt::print(stderr, "proxyc: {}\n", printable(result.summary));
  print_and_exit(decorated(result.text, stdout), ExitStatus::Success);
}

ExitStatus status_of(const RewriteResult& result) {
  return has_errors(result.diagnostics) ? ExitStatus::ProgramError : ExitStatus::Success;
}

[[noreturn]] void rewrite_and_exit(const Invocation& invocation) {
  Monitor monitor(invocation);
  const Options options = monitor.options();
  RewriteResult result = run_rewrite(options, load_specs(options));
  write_rewrite(result, options, invocation.output);
  monitor.finish(result.diagnostics);
  if (!invocation.is_quiet && !has_errors(result.diagnostics))
    fmt::print(stderr, "{}\n", summary_line(count(result), invocation.output));
  print_and_exit({}, status_of(result));
}

[[noreturn]] void explain_and_exit(const Invocation& invocation) {
  Monitor monitor(invocation);
  const RewriteResult result = run_rewrite(monitor.options(), load_specs(invocation.options));
  const std::vector<Explanation> explanations = explain(result, invocation.subject);
  monitor.finish(result.diagnostics);
  print_and_exit(invocation.draws ? to_dot(explanations) : to_text(explanations),
                 status_of(result));
}

[[noreturn]] void dump_and_exit(const Invocation& invocation) {
  Monitor monitor(invocation);
  const Options options = monitor.options();
  if (invocation.retypes) {
    const DevirtResult result = dump_current_types(options, invocation.devirt, invocation.subject);
    monitor.finish(result.diagnostics);
    print_and_exit(result.text, ExitStatus::Success);
  }
  if (options.pspecs.empty()) {
    std::vector<Diagnostic> warnings;
    const std::string text = dump_input(options, invocation.subject, warnings);
    monitor.finish(warnings);
    print_and_exit(text, ExitStatus::Success);
  }
  const RewriteResult result = run_rewrite(options, load_specs(options));
  const std::string text = dump(result, invocation.subject);
  monitor.finish(result.diagnostics);
  print_and_exit(text, status_of(result));
}

}  // namespace

void run_and_exit(const Invocation& invocation) {
  with_threads(invocation.options.jobs, [&] {
    switch (invocation.command) {
      case Command::Rewrite: rewrite_and_exit(invocation);
      case Command::Check: check_and_exit(invocation);
      case Command::Suggest: suggest_and_exit(invocation);
      case Command::Devirt: devirt_and_exit(invocation);
      case Command::Explain: explain_and_exit(invocation);
      case Command::Dump: dump_and_exit(invocation);
      case Command::Specs: print_and_exit(show_specs(invocation.subject), ExitStatus::Success);
    }
  });
  throw InternalError("a command has returned");
}

}  // namespace proxyc
