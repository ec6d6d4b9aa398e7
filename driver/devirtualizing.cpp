#include "driver/devirtualizing.h"

#include <fmt/core.h>
#include <chrono>
#include <set>
#include "driver/loading.h"
#include "driver/packaging.h"
#include "passes/devirt/current_types.h"
#include "passes/devirt/listing.h"
#include "passes/devirt/site_report.h"
#include "pspec/reader.h"
#include "transform/stamp.h"

namespace proxyc {
namespace {

/// A class belongs to the first archive that has it, as on a class path.
std::vector<devirt::Plugin> read_plugins(const Program& program, const DevirtOptions& options) {
  std::vector<devirt::Plugin> plugins;
  std::set<const Class*> taken;
  const auto add = [&](const std::filesystem::path& path, bool is_known) {
    const std::unique_ptr<Archive> archive = open_archive(path);
    plugins.push_back({archive->label(), {}, is_known});
    for (const auto& own : read_input_classes(*archive, {}, program.types()).classes) {
      const Class* type = program.find(own->name);
      if (type != nullptr && type->source == Source::Library && taken.insert(type).second)
        plugins.back().classes.push_back(type);
    }
  };
  for (const std::filesystem::path& path : options.plugins) add(path, true);
  for (const std::filesystem::path& path : options.loaded) add(path, false);
  return plugins;
}

/// Each part refers to those before it.
struct Analyzed {
  std::unique_ptr<const Pspec> pspec;
  std::unique_ptr<const Program> program;
  std::unique_ptr<const devirt::StagedAnalysis> analysis;
  std::vector<devirt::VirtualSite> sites;
  std::vector<Diagnostic> warnings;
  double seconds = 0;
};

std::unique_ptr<const Pspec> load_models(const Options& options) {
  std::vector<std::string> names = options.pspecs;
  names.emplace_back("builtin:jdk.json");
  return load_pspec(names);
}

std::shared_ptr<const Analyzed> analyze_calls(const Options& options, const DevirtOptions& devirt) {
  const auto start = std::chrono::steady_clock::now();
  std::unique_ptr<const Pspec> pspec = load_models(options);

  options.on_stage("reading classes");
  std::vector<std::filesystem::path> plugins = devirt.plugins;
  plugins.insert(plugins.end(), devirt.loaded.begin(), devirt.loaded.end());
  std::vector<Diagnostic> warnings;
  std::unique_ptr<const Program> program = load_with_plugins(options, plugins, warnings);

  options.on_stage("analysing");
  auto analysis = std::make_unique<const devirt::StagedAnalysis>(
      *program, pspec->models(), read_plugins(*program, devirt), find_entries(*program, options),
      devirt.precision);
  std::vector<devirt::VirtualSite> sites = classify_sites(*analysis);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  warn_of_missing_classes(program->missing_classes(), "their code counts as unknown", warnings);
  return std::make_shared<Analyzed>(Analyzed{std::move(pspec), std::move(program),
                                             std::move(analysis), std::move(sites),
                                             std::move(warnings), time.count()});
}

devirt::BoundInput bind(const Options& options, const Analyzed& analyzed) {
  if (!analyzed.program->frozen_classes().empty()) {
    reject_stale_classes(*analyzed.program);
    return {};
  }
  options.on_stage("binding");
  const Bodies bodies = build_bodies(*analyzed.program);
  check_retyping(*analyzed.analysis, bodies);
  return bind_calls(*analyzed.analysis, bodies, analyzed.sites);
}

std::string paragraphs(std::initializer_list<std::string> parts) {
  std::string text;
  for (const std::string& part : parts) text += (text.empty() || part.empty() ? "" : "\n") + part;
  return text;
}

std::string summarize(const Analyzed& analyzed) {
  const devirt::FlowAnalysis& chosen = analyzed.analysis->chosen();
  return fmt::format("analysed {}: {}, {}",
                     counted(analyzed.program->classes().size(), "class", "classes"),
                     counted(chosen.live().size(), "reachable method"),
                     counted(chosen.count_call_edges(), "call edge"));
}

std::string summarize(const Program& program, const devirt::BoundInput& bound,
                      const OutputOptions& output) {
  using devirt::Binding;
  return fmt::format(
      "wrote {}: {} bound, {} of them inlined, {} of {} changed", output.output.string(),
      counted(std::ranges::count_if(bound.bindings, &Binding::changes_code), "call"),
      std::ranges::count(bound.bindings, devirt::BindingOutcome::Inlined, &Binding::outcome),
      bound.classes_changed, counted(program.classes().size(), "class", "classes"));
}

}  // namespace

DevirtResult run_devirt(const Options& options, const DevirtOptions& devirt,
                        const OutputOptions& output) {
  const std::shared_ptr<const Analyzed> analyzed = analyze_calls(options, devirt);
  const auto& [pspec, program, analysis, sites, warnings, seconds] = *analyzed;
  const bool binds = !output.output.empty();
  devirt::BoundInput bound = binds ? bind(options, *analyzed) : devirt::BoundInput();

  options.on_stage("writing");
  if (binds) finish_changes(*program, output, bound.changes);
  if (!output.report.empty()) {
    const std::string report =
        devirt::report_json({*analysis, sites, bound, seconds},
                            {devirt.lists_library_sites, devirt.lists_flows}, warnings);
    write_file_atomically(output.report, as_bytes(report));
  }
  if (binds) write_output(program->input(), bound.changes, output.output);

  const std::string patch_set = devirt.loaded.empty() ? "" : print_patch_set(*analysis, sites);
  if (binds) return {patch_set, summarize(*program, bound, output), warnings, analyzed};
  return {paragraphs({print_table(tabulate(sites), devirt.precision),
                      print_invalidations(*analysis, sites), patch_set}),
          summarize(*analyzed), warnings, analyzed};
}

DevirtResult dump_current_types(const Options& options, const DevirtOptions& devirt,
                                std::string_view where) {
  const std::shared_ptr<const Analyzed> analyzed = analyze_calls(options, devirt);
  const Bodies bodies = build_bodies(*analyzed->program);
  const Selection selection(*analyzed->program, bodies, where);
  return {
      dump_current_types(*analyzed->analysis, bodies, selection), {}, analyzed->warnings, analyzed};
}

}  // namespace proxyc
