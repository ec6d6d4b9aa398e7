#include "report/findings.h"

#include <fmt/core.h>
#include <boost/crc.hpp>

#include <algorithm>
#include <fstream>
#include <map>
#include <tuple>
#include "core/base/error.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

/// CRC-64/XZ, which is the same on every platform.
std::string checksum(std::string_view text) {
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693, ~0ULL, ~0ULL, true, true> crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:016x}", crc.checksum());
}

/// A path comes from a class file, which must not be able to name a file outside the roots.
fs::path find_file(const std::string& path, std::span<const fs::path> roots) {
  const fs::path relative(path);
  if (relative.is_absolute() || std::ranges::count(relative, fs::path("..")) > 0) return {};
  for (const fs::path& root : roots) {
    std::error_code ignored;
    if (!fs::is_regular_file(root / relative, ignored)) continue;
    return (root.is_absolute() ? fs::proximate(root) / relative : root / relative)
        .lexically_normal();
  }
  return {};
}

std::string read_line(const fs::path& file, unsigned number) {
  std::ifstream in(file);
  std::string line;
  for (; number > 0; --number) {
    if (!std::getline(in, line)) return {};
  }
  line.erase(line.find_last_not_of(" \t\r") + 1);
  return line.erase(0, line.find_first_not_of(" \t"));
}

}  // namespace

std::vector<fs::path> choose_source_roots(std::span<const fs::path> given) {
  for (const fs::path& root : given) {
    if (!fs::is_directory(root))
      throw InputError(root.string() + ": the source root is not a folder");
  }
  if (!given.empty()) return {given.begin(), given.end()};
  return {"src/main/java", "src/main/kotlin", "src", "."};
}

Findings as_findings(std::span<const Diagnostic> diagnostics, std::vector<RuleHelp> help) {
  Findings findings{.rules = std::move(help)};
  for (const Diagnostic& each : diagnostics) {
    if (each.location.path.empty()) continue;
    if (std::ranges::count(findings.rules, each.rule, &RuleHelp::id) == 0)
      findings.rules.push_back(
          {each.rule, each.rule, "A message of proxyc's rewrite.", "", each.severity});
    findings.list.push_back({.diagnostic = each,
                             .class_name = each.location.path,
                             .subject = each.text,
                             .fix = each.fix});
  }
  order_and_fingerprint(findings.list);
  return findings;
}

void order_and_fingerprint(std::vector<Finding>& findings) {
  const auto place = [](const Finding& f) {
    return std::tie(f.diagnostic.location, f.diagnostic.rule);
  };
  std::ranges::stable_sort(findings, {}, [&](const Finding& f) {
    return std::tuple_cat(place(f), std::tuple(!f.is_confirmed),
                          std::tie(f.class_name, f.method, f.subject));
  });
  const auto repeats = std::ranges::unique(findings, [&](const Finding& a, const Finding& b) {
    // Without line numbers, only the method tells findings apart.
    return place(a) == place(b) &&
           (a.diagnostic.location.line != 0 ||
            std::tie(a.class_name, a.method) == std::tie(b.class_name, b.method));
  });
  findings.erase(repeats.begin(), repeats.end());

  std::map<std::string, unsigned> seen;
  for (const bool is_confirmed : {true, false}) {
    for (Finding& finding : findings) {
      if (finding.is_confirmed != is_confirmed) continue;
      const std::string sum =
          checksum(fmt::format("{}\n{}\n{}\n{}", finding.diagnostic.rule, finding.class_name,
                               finding.method, finding.subject));
      finding.fingerprint = fmt::format("{}:{}", sum, ++seen[sum]);
    }
  }
}

void find_sources(std::vector<Finding>& findings, std::span<const fs::path> roots) {
  const auto resolve = [&](Location& location) {
    const fs::path file = find_file(location.path, roots);
    if (!file.empty()) location.path = file.generic_string();
    return !file.empty();
  };
  for (Finding& finding : findings) {
    Location& location = finding.diagnostic.location;
    if (resolve(location)) finding.source_line = read_line(location.path, location.line);
    for (Note& note : finding.diagnostic.notes) resolve(note.location);
  }
}

std::string to_text(const Findings& findings) {
  std::string out;
  for (const Finding& finding : findings.list) {
    Diagnostic diagnostic = finding.diagnostic;
    if (!finding.fix.empty())
      diagnostic.notes.push_back({diagnostic.location, "to fix it, " + finding.fix});
    std::string lines = to_string(diagnostic);
    if (!finding.source_line.empty()) {
      lines.insert(lines.find('\n') + 1, fmt::format("{:5} | {}\n", diagnostic.location.line,
                                                     printable(finding.source_line)));
    }
    out += lines;
  }
  return out;
}

}  // namespace proxyc
