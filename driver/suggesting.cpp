#include "driver/suggesting.h"

#include <algorithm>
#include "core/classfile/text.h"
#include "driver/levels.h"
#include "driver/loading.h"
#include "driver/specs.h"
#include "passes/suggest/suggest.h"
#include "pspec/warning_rules.h"

namespace proxyc {
namespace {

/// The user's specs add to the one whose markers are suggested, and their models come first.
Specs load_specs_with_markers(const Options& options) {
  Options with_markers{.pspecs = options.pspecs};
  if (std::ranges::count(with_markers.pspecs, "async.json") == 0)
    with_markers.pspecs.emplace_back("async.json");
  return load_specs(with_markers);
}

void warn_if_unrelated(const std::filesystem::path& file, const suggest::Recording& recording,
                       const Program& program, std::vector<Diagnostic>& warnings) {
  const auto is_of_input = [&](const auto& line) {
    return program.find_in_input(to_modified_utf8(line.first.owner)) != nullptr;
  };
  if (std::ranges::any_of(recording.lines, is_of_input)) return;
  warnings.push_back(warning(
      file.string() + ": no wait or sample in it is in the input's code, so it ranks nothing",
      "unrelated-recording"));
}

}  // namespace

CheckResult run_suggest(const Options& options, const CheckOptions& output,
                        const std::filesystem::path& recording) {
  const Specs specs = load_specs_with_markers(options);
  suggest::Request request{.levels = suggest::default_levels(), .batches = &specs.pspec->batches()};
  set_levels(options.severities, request.levels);
  choose_source_roots(options.source_roots);

  suggest::Recording times;
  if (!recording.empty()) {
    options.on_stage("reading the recording");
    times = suggest::read_recording(recording);
    request.recording = &times;
  }

  options.on_stage("reading classes");
  CheckResult result;
  const std::shared_ptr<const Program> program =
      load_program(options, &specs.implementation, result.diagnostics);
  options.on_stage("building the IR");
  const Bodies bodies = build_bodies(*program);
  request.analysis = {.entries = find_entries(*program, options), .on_stage = options.on_stage};
  request.is_silenced = [&](const Method& code, std::string_view rule) {
    return specs.pspec->warnings().allows(*program, bodies, code, rule);
  };
  result.findings = suggest::find_suggestions(*program, bodies, *specs.policy,
                                              specs.implementation.capabilities(), request);
  result.findings.policy = specs.pspec->name();
  result.workings = program;

  if (!recording.empty()) warn_if_unrelated(recording, times, *program, result.diagnostics);
  warn_of_unmatched_rules(specs, result.diagnostics);
  warn_of_missing_classes(program->missing_classes(), "calls that block in them may be missed",
                          result.diagnostics);
  finish_findings(options, output, result);
  return result;
}

}  // namespace proxyc
