// How long the threads of a flight recording spent below each line of code.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace proxyc::suggest {

struct CodeLine {
  std::string owner;  ///< An internal name.
  std::string method;
  std::string descriptor;
  unsigned line = 0;

  auto operator<=>(const CodeLine&) const = default;
};

struct Recording {
  /// The recorder drops waits that are shorter than its threshold, but samples find those. A long
  /// wait shows in both, so they are kept apart.
  struct Time {
    double waited = 0;
    double sampled = 0;
  };

  std::map<CodeLine, Time> lines;

  double seconds_at(const CodeLine& line) const;
};

/// Reads a .jfr file. Throws InputError.
Recording read_recording(const std::filesystem::path& file);

}  // namespace proxyc::suggest
