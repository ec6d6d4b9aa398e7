// Messages to the user.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <span>
#include "core/base/printable.h"
#include "core/base/severity.h"

namespace proxyc {

struct Location {
  std::string path;   ///< From the source root. Empty if the message is about the whole run.
  unsigned line = 0;  ///< 0 if the class has no line numbers.

  auto operator<=>(const Location&) const = default;
};

struct Note {
  Location location;
  std::string text;

  bool operator==(const Note&) const = default;
};

struct Diagnostic {
  Severity severity;
  Location location;
  std::string text;
  std::string rule;
  std::vector<Note> notes;
  std::string fix;  ///< Completes "to fix it, ...". May be empty.
};

std::string_view to_string(Severity severity);
std::string to_string(const Location& location);

/// `path/File.java:LINE: error: text [rule]`, and a line like it for each note.
std::string to_string(const Diagnostic& diagnostic);

/// `1 claim`, `2 claims`.
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});

/// A warning about the run as a whole.
inline Diagnostic warning(std::string text, std::string rule) {
  return {Severity::Warning, {}, std::move(text), std::move(rule)};
}

bool has_errors(std::span<const Diagnostic> diagnostics);

/// Orders by location, and drops repeats, such as those from the copies of a `finally` block.
void tidy(std::vector<Diagnostic>& diagnostics);

}  // namespace proxyc
