#include "driver/packaging.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/archive/manifest.h"
#include "core/base/error.h"
#include "core/classfile/text.h"
#include "driver/loading.h"
#include "transform/module_descriptor.h"
#include "transform/stamp.h"

namespace proxyc {
namespace {

/// Where the application's own classes are: the root, or a folder such as `BOOT-INF/classes/`.
std::string class_root(const Program& program) {
  const auto frozen = program.frozen_classes();
  if (program.classes().empty() && frozen.empty()) return {};
  const Class& sample = program.classes().empty() ? *frozen.front() : *program.classes().front();
  const std::string_view root = package_root(program.input(), sample);
  return std::string(root.substr(0, root.find("META-INF/versions/")));
}

void link_runtime(const Program& program, Changes& changes) {
  const std::unique_ptr<Archive> runtime = open_runtime();
  for (std::size_t entry = 0; entry < runtime->size(); ++entry) {
    const std::string_view name = runtime->name(entry);
    if (!name.ends_with(".class") || name.ends_with("module-info.class")) continue;
    add_class(program, name.substr(0, name.rfind('.')), runtime->read(entry), changes);
  }
}

constexpr std::string_view kDescriptor = "module-info.class";

bool is_descriptor(std::string_view path, std::string_view root) {
  if (!path.starts_with(root) || !path.ends_with(kDescriptor)) return false;
  path = path.substr(root.size(), path.size() - root.size() - kDescriptor.size());
  return path.empty() ||
         (path.starts_with("META-INF/versions/") && std::ranges::count(path, '/') == 3);
}

/// Build tools go by the stamp to tell what proxyc has changed.
Bytes with_stamp(const Program& program, const Bytes& descriptor) {
  const Class type(descriptor, Source::Input, program.types());
  if (is_stamped(type)) return descriptor;
  ClassEditor editor(type);
  add_stamp(editor, {});
  return editor.write();
}

/// A module need not have named the runtime for a pattern to make it depend on it.
void update_modules(const Program& program, bool is_linked, Changes& changes) {
  const std::unique_ptr<Archive> runtime = open_runtime();
  Bytes library;
  std::set<std::string> packages;
  for (std::size_t entry = 0; entry < runtime->size(); ++entry) {
    const std::string_view name = runtime->name(entry);
    if (is_descriptor(name, "")) {
      library = runtime->read(entry);
    } else if (name.ends_with(".class")) {
      packages.emplace(package_of(name));
    }
  }
  const auto names_runtime = [](const auto& change) {
    return names_runtime_class(change.contents);
  };
  if (!is_linked && std::ranges::none_of(changes.replaced, names_runtime) &&
      std::ranges::none_of(changes.added, names_runtime)) {
    return;
  }
  const Archive& input = program.input();
  is_linked |= program.find_in_input("dev/proxyc/Wrapper") != nullptr;
  const std::string root = class_root(program);
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    if (!is_descriptor(input.name(entry), root) || input.find(input.name(entry)) != entry) continue;
    const Bytes before = input.read(entry);
    try {
      const Bytes after =
          is_linked ? absorb_module(before, library, packages) : require_module(before, library);
      if (after != before) changes.replaced.push_back({entry, with_stamp(program, after)});
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}: {}", input.label(), input.name(entry), error.what()));
    }
  }
}

}  // namespace

void add_class(const Program& program, std::string_view name, Bytes contents, Changes& changes) {
  std::string path = class_root(program).append(name).append(".class");
  const std::optional<std::size_t> present = program.input().find(path);
  if (!present) {
    changes.added.push_back({std::move(path), std::move(contents)});
  } else if (program.input().read(*present) != contents) {
    changes.replaced.push_back({*present, std::move(contents)});
  }
}

void finish_changes(const Program& program, const OutputOptions& options, Changes& changes) {
  const auto is_unchanged = [&] { return changes.replaced.empty() && changes.added.empty(); };
  // Only new code would call a second runtime beside a relocated one.
  if (options.link_runtime && (!is_unchanged() || relocated_runtime(program.input()).empty()))
    link_runtime(program, changes);
  if (is_unchanged()) return;
  update_modules(program, options.link_runtime, changes);

  const std::vector<std::size_t> signatures = signature_entries(program.input());
  if (!signatures.empty() && !options.strip_signatures) {
    throw InputError(
        program.input().label() +
        ": it is signed, and rewriting would break the signature; pass --strip-signatures, "
        "and sign the output afterwards");
  }
  changes.removed.insert(changes.removed.end(), signatures.begin(), signatures.end());
}

}  // namespace proxyc
