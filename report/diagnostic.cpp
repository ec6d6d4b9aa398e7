#include "report/diagnostic.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace proxyc {

std::string_view to_string(Severity severity) {
  switch (severity) {
    case Severity::Note: return "note";
    case Severity::Warning: return "warning";
    default: return "error";
  }
}

std::string to_string(const Location& location) {
  if (location.path.empty()) return "proxyc";
  return location.line == 0 ? location.path : fmt::format("{}:{}", location.path, location.line);
}

std::string to_string(const Diagnostic& diagnostic) {
  const auto line = [&](const Location& location, Severity severity, std::string_view text) {
    return printable(fmt::format("{}: {}: {} [{}]", to_string(location), to_string(severity), text,
                                 diagnostic.rule)) +
           '\n';
  };
  std::string out = line(diagnostic.location, diagnostic.severity, diagnostic.text);
  for (const Note& note : diagnostic.notes) out += line(note.location, Severity::Note, note.text);
  if (!diagnostic.fix.empty())
    out += line(diagnostic.location, Severity::Note, "to fix it, " + diagnostic.fix);
  return out;
}

std::string counted(std::size_t count, std::string_view singular, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  return plural.empty() ? fmt::format("{} {}s", count, singular)
                        : fmt::format("{} {}", count, plural);
}

bool has_errors(std::span<const Diagnostic> diagnostics) {
  return std::ranges::count(diagnostics, Severity::Error, &Diagnostic::severity) > 0;
}

void tidy(std::vector<Diagnostic>& diagnostics) {
  std::ranges::stable_sort(diagnostics, {}, &Diagnostic::location);
  const auto repeats = std::ranges::unique(
      diagnostics, {}, [](const Diagnostic& d) { return std::tie(d.location, d.rule, d.text); });
  diagnostics.erase(repeats.begin(), repeats.end());
}

}  // namespace proxyc
