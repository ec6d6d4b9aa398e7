#include "core/spec/family.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <ranges>

#include "core/archive/platform.h"
#include "core/base/error.h"
#include "core/spec/encoding.h"
#include "core/spec/json_parser.h"
#include "core/spec/spelling.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kVersion = "1";

/// Bounds the recursion through "extends", and the lists of ancestors.
constexpr std::size_t kMaxSpecs = 256;

bool is_file(const fs::path& path) {
  std::error_code ignored;
  return fs::exists(path, ignored) && !fs::is_directory(path, ignored);
}

std::string identity_of(const fs::path& path) {
  std::error_code error;
  const fs::path canonical = fs::canonical(path, error);
  return (error ? path : canonical).string();
}

std::string as_builtin(const std::string& name) {
  return name.starts_with(kBuiltinPrefix) ? name : std::string(kBuiltinPrefix) + name;
}

/// Gives the path of a file, or else kBuiltinPrefix and the full name of a built-in spec.
std::optional<std::string> look_up(const std::string& name, const SpecFormat& format) {
  if (!name.starts_with(kBuiltinPrefix) && is_file(name)) return name;
  const BuiltinSpec* builtin = find_builtin(format.builtins, name);
  if (builtin == nullptr) return std::nullopt;
  return as_builtin(std::string(builtin->name));
}

std::string not_found(std::string name, const SpecFormat& format) {
  if (name.starts_with(kBuiltinPrefix)) name.erase(0, kBuiltinPrefix.size());
  std::vector<std::string_view> stems;
  const auto stem = [](std::string_view file) { return file.substr(0, file.rfind(".json")); };
  for (const BuiltinSpec& builtin : format.builtins) stems.push_back(stem(builtin.name));
  return fmt::format("{}: no such file or built-in {}; {}", name, format.noun,
                     spelling_hint(stem(name), stems));
}

/// Tools that have only one type of number write 1.0, and people write "1".
bool is_our_version(const Json& version) {
  return version.text == kVersion || version.text == fmt::format("{}.0", kVersion);
}

void check_header(const Json& root, const SpecFormat& format) {
  // A newer version may have keys that this one lacks, so it is reported first.
  const Json* version = root.find("version");
  if (version != nullptr && !is_our_version(*version)) {
    version->fail(fmt::format("this proxyc reads only \"version\": {}", kVersion));
  }
  root.allow_keys({"version", "name", "description", "extends", "$schema"}, format.keys);
  if (version == nullptr) root.fail(fmt::format("a spec needs \"version\": {}", kVersion));
  for (const std::string_view key : {"name", "description"}) {
    if (const Json* text = root.find(key)) text->string();
  }
}

void read(SpecFile& file, const std::string& resolved, const SpecFormat& format) {
  if (resolved.starts_with(kBuiltinPrefix)) {
    file.source = {resolved, std::string(find_builtin(format.builtins, resolved)->text)};
  } else {
    file.path = resolved;
    file.source = decode(resolved, as_text(read_whole_file(file.path)));
  }
  file.root = parse_json(file.source);
  check_header(file.root, format);
}

bool extends(const SpecFile& file, const SpecFile& ancestor) {
  return std::ranges::find(file.ancestors, &ancestor) != file.ancestors.end();
}

std::vector<Definition> not_overridden(std::span<const Definition> definitions) {
  std::vector<Definition> left;
  for (const Definition& definition : definitions) {
    const auto overrides = [&](Definition other) { return extends(*other.file, *definition.file); };
    if (std::ranges::none_of(definitions, overrides)) left.push_back(definition);
  }
  return left;
}

const std::string& id_of(const Json& rule) {
  const Json& id = rule.at("id");
  if (id.string().empty()) id.fail("an id cannot be empty");
  return id.text;
}

}  // namespace

std::string SpecFile::refer_to(const std::string& name) const {
  if (is_builtin() || name.starts_with(kBuiltinPrefix)) return as_builtin(name);
  const fs::path beside = path.parent_path() / name;
  // A user's async.json may extend the built-in spec that it hides.
  return is_file(beside) && identity_of(beside) != identity ? beside.string() : as_builtin(name);
}

SpecFamily::SpecFamily(std::span<const std::string> files_or_builtins, const SpecFormat& format) {
  for (const std::string& name : files_or_builtins | std::views::reverse) {
    const std::optional<std::string> resolved = look_up(name, format);
    if (!resolved) throw InputError(not_found(name, format));
    std::vector<const SpecFile*> loading;
    load(*resolved, format, loading, nullptr);
  }
  std::ranges::reverse(files_);
}

const SpecFile& SpecFamily::load(const std::string& resolved, const SpecFormat& format,
                                 std::vector<const SpecFile*>& loading, const Json* reference) {
  auto file = std::make_unique<SpecFile>();
  file->identity = resolved.starts_with(kBuiltinPrefix) ? resolved : identity_of(resolved);
  const auto is_same = [&](const auto& other) { return other->identity == file->identity; };
  if (const auto known = std::ranges::find_if(files_, is_same); known != files_.end()) {
    return **known;
  }
  if (std::ranges::any_of(loading, is_same)) {
    reference->fail(fmt::format("{} extends itself, by way of this", resolved));
  }
  if (reference != nullptr && files_.size() + loading.size() >= kMaxSpecs) {
    reference->fail(fmt::format("with this one there are more than {} specs", kMaxSpecs));
  }
  read(*file, resolved, format);

  // The reverse of a postorder that takes the last parent first is the order of `files`.
  loading.push_back(file.get());
  const auto extend = [&](const SpecFile& parent) {
    file->ancestors.push_back(&parent);
    for (const SpecFile* ancestor : parent.ancestors) {
      if (!extends(*file, *ancestor)) file->ancestors.push_back(ancestor);
    }
  };
  if (std::ranges::count(format.implied, resolved) == 0) {
    for (const std::string_view name : format.implied)
      extend(load(std::string(name), format, loading, nullptr));
  }
  for (const Json& name : file->root.list_at("extends") | std::views::reverse) {
    const std::optional<std::string> found = look_up(file->refer_to(name.string()), format);
    if (!found) name.fail(not_found(name.text, format));
    extend(load(*found, format, loading, &name));
  }
  loading.pop_back();
  return *files_.emplace_back(std::move(file));
}

std::string SpecFamily::name() const {
  std::vector<std::string> names;
  for (const auto& file : files_) {
    const auto extends_it = [&](const auto& other) { return extends(*other, *file); };
    if (std::ranges::any_of(files_, extends_it)) continue;
    const Json* name = file->root.find("name");
    names.push_back(name != nullptr ? name->string() : file->path.stem().string());
  }
  return fmt::format("{}", fmt::join(names, "+"));
}

std::vector<Definition> SpecFamily::all_settings(std::string_view key) const {
  std::vector<Definition> all;
  for (const auto& file : files_) {
    if (const Json* value = file->root.find(key)) all.push_back({file.get(), value});
  }
  return all;
}

std::vector<Definition> SpecFamily::settings(std::string_view key) const {
  return not_overridden(all_settings(key));
}

const Json* SpecFamily::setting(std::string_view key) const {
  const std::vector<Definition> left = settings(key);
  if (left.size() > 1) fail_on_rivals(fmt::format("\"{}\"", key), left[0], left[1]);
  return left.empty() || left[0].value->kind == Json::Kind::Null ? nullptr : left[0].value;
}

std::vector<Definition> SpecFamily::rules(std::string_view section) const {
  std::vector<Definition> all;
  std::map<std::string_view, std::vector<Definition>> by_id;
  for (const auto& file : files_) {
    for (const Json& rule : file->root.list_at(section)) {
      std::vector<Definition>& namesakes = by_id[id_of(rule)];
      if (!namesakes.empty() && namesakes.back().file == file.get()) {
        rule.at("id").fail(fmt::format("the id \"{}\" is already used at {}", id_of(rule),
                                       namesakes.back().value->location.to_string()));
      }
      namesakes.push_back(all.emplace_back(Definition{file.get(), &rule}));
    }
  }
  std::erase_if(all, [&](Definition rule) {
    const std::string& id = id_of(*rule.value);
    const std::vector<Definition> left = not_overridden(by_id[id]);
    if (left.size() > 1) fail_on_rivals(fmt::format("the rule \"{}\"", id), left[0], left[1]);
    return left[0].value != rule.value || rule.value->flag("disabled");
  });
  return all;
}

std::vector<Definition> SpecFamily::idle_rules(std::string_view section) const {
  std::map<std::string_view, std::vector<Definition>> by_id;
  for (const auto& file : files_) {
    for (const Json& rule : file->root.list_at(section))
      by_id[id_of(rule)].push_back({file.get(), &rule});
  }
  std::vector<Definition> idle;
  for (const auto& [id, namesakes] : by_id) {
    const Json& rule = *namesakes.front().value;
    // A rule with more in it has only been switched off for now.
    if (namesakes.size() == 1 && rule.flag("disabled") && rule.children.size() == 2)
      idle.push_back(namesakes.front());
  }
  return idle;
}

void fail_on_rivals(std::string_view what, Definition first, Definition second) {
  first.value->fail(
      fmt::format("{} is also defined at {}; settle it by defining it in a spec that extends both",
                  what, second.value->location.to_string()));
}

}  // namespace proxyc
