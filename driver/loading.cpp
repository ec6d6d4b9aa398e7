#include "driver/loading.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "core/archive/ascii.h"
#include "core/archive/class_path.h"
#include "core/archive/jdk.h"
#include "core/archive/multi_release.h"
#include "core/base/error.h"
#include "core/classfile/text.h"
#include "core/spec/embedded_file.h"
#include "passes/devirt/patch_switch.h"
#include "passes/proxies/rewrite.h"
#include "transform/stamp.h"

namespace proxyc {

std::span<const EmbeddedFile> embedded_runtime();

namespace {

constexpr std::string_view kRuntimeRoot = "dev/proxyc/";

void warn_of_shadowed_classes(const Program& program, std::vector<Diagnostic>& warnings) {
  const std::vector<Shadowing> all = find_shadowed_classes(program.class_path());
  if (all.empty()) return;
  const Shadowing& first = all.front();
  const std::string others =
      all.size() == 1 ? "" : fmt::format(" (and {} more like it)", all.size() - 1);
  warnings.push_back({Severity::Warning,
                      {},
                      fmt::format("{} is in both {} and {}; the first is used{}", first.path,
                                  first.used->label(), first.hidden->label(), others),
                      "duplicate-class"});
}

void warn_of_unusable_entries(const ClassPath& libraries, std::vector<Diagnostic>& warnings) {
  const auto warn = [&](const std::string& entry, std::string_view cause) {
    warnings.push_back({Severity::Warning,
                        {},
                        fmt::format("{} is on the class path, but {}", entry, cause),
                        "missing-class-path-entry"});
  };
  for (const std::string& missing : libraries.missing) warn(missing, "does not exist");
  // Builds put poms and native code on class paths as a matter of course.
  for (const std::string& skipped : libraries.skipped) {
    if (ends_with_ignoring_case(skipped, ".jar")) warn(skipped, "is not a jar");
  }
}

ProgramSources open_sources(const Options& options, std::span<const std::filesystem::path> plugins,
                            std::vector<Diagnostic>& warnings) {
  ProgramSources sources{.input = open_archive(options.input)};
  Jdk jdk = open_jdk(options.jdk.empty() ? find_jdk_home() : options.jdk);
  sources.jdk = std::move(jdk.archives);
  ClassPath libraries = open_class_path(options.class_path);
  warn_of_unusable_entries(libraries, warnings);
  sources.libraries = open_dependencies(*sources.input).archives;
  std::ranges::move(libraries.archives, std::back_inserter(sources.libraries));
  sources.libraries.push_back(open_runtime());
  for (const std::filesystem::path& path : plugins) sources.libraries.push_back(open_archive(path));
  for (auto& library : sources.libraries) library = for_release(std::move(library), jdk.release);
  return sources;
}

std::unique_ptr<Program> read_program(ProgramSources sources, std::vector<Diagnostic>& warnings) {
  auto program = std::make_unique<Program>(std::move(sources));
  for (const LoadWarning& each : program->warnings()) {
    warnings.push_back(warning(each.text, each.rule));
  }
  warn_of_shadowed_classes(*program, warnings);
  return program;
}

/// Code has been inlined from one class into another, and a rewrite would not follow it.
void reject_bound_input(const Program& program) {
  for (const Class* type : program.frozen_classes()) {
    if (!devirt::is_patch_switch(*type)) continue;
    throw InputError(program.input().label() +
                     ": it is the output of proxyc devirt; rewrite first, and bind calls last");
  }
}

}  // namespace

std::unique_ptr<Program> load_with_plugins(const Options& options,
                                           std::span<const std::filesystem::path> plugins,
                                           std::vector<Diagnostic>& warnings) {
  ProgramSources sources = open_sources(options, plugins, warnings);
  sources.is_frozen = devirt::is_patch_switch;
  return read_program(std::move(sources), warnings);
}

std::unique_ptr<Program> load_program(const Options& options, const Implementation* implementation,
                                      std::vector<Diagnostic>& warnings, ClassOverrides overrides) {
  ProgramSources sources = open_sources(options, {}, warnings);
  sources.overrides = std::move(overrides);
  if (implementation == nullptr) return read_program(std::move(sources), warnings);

  const std::set<std::size_t> runtime = relocated_runtime(*sources.input);
  sources.is_frozen = [implementation, runtime](const Class& type) {
    return proxies::is_frozen(*implementation, type) || runtime.contains(type.entry);
  };
  std::unique_ptr<Program> program = read_program(std::move(sources), warnings);
  reject_bound_input(*program);
  reject_stale_classes(*program);
  for (const UnreadClass& unread : program->unread_classes()) {
    if (!names_runtime_class(program->input().read(unread.entry))) continue;
    throw InputError(fmt::format("{}: {}: it may have markers, but cannot be rewritten: {}",
                                 program->input().label(), program->input().name(unread.entry),
                                 unread.cause));
  }
  return program;
}

void warn_of_missing_classes(std::span<const std::string> missing, std::string_view consequence,
                             std::vector<Diagnostic>& warnings) {
  if (missing.empty()) return;
  warnings.push_back(
      warning(fmt::format("the class path lacks {}, such as {}; {}, so add the libraries with -cp",
                          counted(missing.size(), "class", "classes"), dotted(missing.front()),
                          consequence),
              "missing-classes"));
}

std::vector<const Class*> find_entries(const Program& program, const Options& options) {
  std::vector<const Class*> entries;
  for (const std::string& name : options.entries) {
    const Class* type = program.find_in_input(slashed(name));
    if (type == nullptr) {
      throw InputError(
          fmt::format("{}: there is no class {} for --entry", program.input().label(), name));
    }
    entries.push_back(type);
  }
  return entries;
}

bool names_runtime_class(ByteView class_file) {
  return as_text(class_file).find(kRuntimeRoot) != std::string_view::npos;
}

std::set<std::size_t> relocated_runtime(const Archive& input) {
  // A class that rewritten code calls gives the copy away by one of its permanent words.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kTelltales = {
      {{"runtime/Claims.class", "unlessProxy"}, {"runtime/Taints.class", "TaintException"}}};
  std::set<std::string_view> roots;
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    const std::string_view name = input.name(entry);
    for (const auto& [file, word] : kTelltales) {
      if (name.ends_with(file) && !name.ends_with(std::string(kRuntimeRoot).append(file)) &&
          as_text(input.read(entry)).find(word) != std::string_view::npos) {
        roots.insert(name.substr(0, name.size() - file.size()));
      }
    }
  }

  std::set<std::size_t> entries;
  for (const std::string_view root : roots) {
    const std::unique_ptr<Archive> runtime = open_runtime();
    for (std::size_t entry = 0; entry < input.size(); ++entry) {
      if (!input.name(entry).starts_with(root)) continue;
      // The copy may be of another release, which had other internal classes.
      const std::string_view rest = input.name(entry).substr(root.size());
      if (rest.starts_with("internal/") || runtime->find(std::string(kRuntimeRoot).append(rest)))
        entries.insert(entry);
    }
  }
  return entries;
}

std::unique_ptr<Archive> open_runtime() {
  const auto& [name, contents] = embedded_runtime().front();
  return open_jar(std::string(name), Bytes(contents.begin(), contents.end()));
}

}  // namespace proxyc
