#include "driver/levels.h"

#include <fmt/format.h>
#include <algorithm>
#include "core/base/error.h"

namespace proxyc {
namespace {

std::size_t choose(std::string_view word, std::span<const std::string_view> words) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw InputError(fmt::format("--severity: '{}' is not one of {}", word, fmt::join(words, ", ")));
}

}  // namespace

void set_levels(std::span<const std::string> settings, Levels& levels) {
  std::vector<std::string_view> ids;
  for (const auto& [id, level] : levels) ids.push_back(id);

  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos)
      throw InputError(fmt::format("--severity: expected RULE=LEVEL, not '{}'", setting));
    const std::string_view id = ids[choose(setting.substr(0, equals), ids)];
    levels.find(id)->second = level_at(choose(setting.substr(equals + 1), kLevelNames));
  }
}

void apply_levels(const Levels& levels, std::vector<Diagnostic>& diagnostics) {
  const auto level_of = [&](const Diagnostic& diagnostic) {
    const auto found = levels.find(diagnostic.rule);
    return found == levels.end() || diagnostic.severity == Severity::Error
               ? Level(diagnostic.severity)
               : found->second;
  };
  std::erase_if(diagnostics, [&](const Diagnostic& each) { return !level_of(each); });
  for (Diagnostic& each : diagnostics) each.severity = level_of(each).value_or(each.severity);
}

}  // namespace proxyc
