// A spec together with all that it extends, and which of their definitions are in force.
#pragma once

#include <array>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/spec/builtin.h"
#include "core/spec/json.h"

namespace proxyc {

struct SpecFormat {
  std::string_view noun;  ///< `pspec` or `ispec`.
  std::span<const BuiltinSpec> builtins;
  std::span<const std::string_view> keys;     ///< At the top level, beside those of every spec.
  std::span<const std::string_view> implied;  ///< The built-in specs that every other extends.
};

struct SpecFile {
  SourceText source;
  Json root;
  std::filesystem::path path;  ///< Empty for a built-in spec.
  std::string identity;        ///< The same however the file was reached.
  std::vector<const SpecFile*> ancestors;

  bool is_builtin() const { return path.empty(); }

  /// What `name` means in this spec, spelled so that it means the same from the current folder: the
  /// path of a file beside this one, or else kBuiltinPrefix and the name.
  std::string refer_to(const std::string& name) const;
};

struct Definition {
  const SpecFile* file = nullptr;
  const Json* value = nullptr;
};

/// The keys that every rule may have.
inline constexpr std::array<std::string_view, 3> kRuleKeys = {"id", "description", "disabled"};

class SpecFamily {
 public:
  /// Throws InputError, as do the other members.
  SpecFamily(const std::string& file_or_builtin, const SpecFormat& format)
      : SpecFamily(std::span(&file_or_builtin, 1), format) {}

  /// As for one spec that extends all of these, of which there is at least one.
  SpecFamily(std::span<const std::string> files_or_builtins, const SpecFormat& format);

  /// Each spec once. A spec comes before those that it extends, which keep their order.
  std::span<const std::unique_ptr<SpecFile>> files() const { return files_; }
  const SpecFile& main() const { return *files_.front(); }

  /// The "name" of each spec that no other extends, or else that of its file.
  std::string name() const;

  std::vector<Definition> all_settings(std::string_view key) const;

  /// Whether any of the specs has a top-level key.
  bool has(std::string_view key) const { return !all_settings(key).empty(); }

  /// The values of a top-level key that no spec overrides.
  std::vector<Definition> settings(std::string_view key) const;

  /// The one value of a top-level key. Null if there is none, or if it is `null`.
  const Json* setting(std::string_view key) const;

  /// The rules of a section that are neither overridden nor disabled, in the order of `files`.
  std::vector<Definition> rules(std::string_view section) const;

  /// The rules of a section that disable a rule which no spec has.
  std::vector<Definition> idle_rules(std::string_view section) const;

 private:
  const SpecFile& load(const std::string& resolved, const SpecFormat& format,
                       std::vector<const SpecFile*>& loading, const Json* reference);

  std::vector<std::unique_ptr<SpecFile>> files_;
};

/// Throws the error for two definitions of `what`, neither of which overrides the other.
[[noreturn]] void fail_on_rivals(std::string_view what, Definition first, Definition second);

}  // namespace proxyc
