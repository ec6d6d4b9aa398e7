// The results of `proxyc check` and `proxyc suggest`, and the forms in which they are written.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include <map>
#include "report/diagnostic.h"

namespace proxyc {

/// By the id of a rule.
using Levels = std::map<std::string, Level, std::less<>>;

struct RuleHelp {
  std::string id;
  std::string summary;
  std::string reason;
  std::string fix;
  Severity severity = Severity::Warning;
  std::string tag = "correctness";  ///< For code scanning.
};

struct Finding {
  Diagnostic diagnostic;  ///< Its notes are the path from the source.
  std::string class_name;
  std::string method;   ///< With its descriptor. A lambda counts as the method around it.
  std::string subject;  ///< The type, field or method that the operation names.
  std::string source;   ///< The id of the rule that introduced the proxy.
  std::string fix;
  std::string fingerprint;
  std::string source_line;
  bool is_confirmed = true;  ///< Otherwise its path has a step that is only a guess.
  unsigned rank = 0;         ///< From 1, where findings are ordered by their worth.
  std::string properties;    ///< A JSON object with the keys that only one command has, or empty.
};

struct Findings {
  std::string policy;
  std::vector<RuleHelp> rules;
  std::vector<Finding> list;
  std::size_t classes_analyzed = 0;
  std::size_t reachable_methods = 0;
  std::size_t in_baseline = 0;  ///< Left out of `list`, like the next.
  std::size_t unconfirmed = 0;
};

/// Sorts by location and keeps one finding for each line and rule. A fingerprint depends on no line
/// number: only on the rule, the method, the subject, and how many like it come before, the
/// confirmed ones first.
void order_and_fingerprint(std::vector<Finding>& findings);

/// The usual ones if none is given. Throws InputError.
std::vector<std::filesystem::path> choose_source_roots(
    std::span<const std::filesystem::path> given);

/// The messages that are about a place in the program, with `help` for as many rules as have any.
Findings as_findings(std::span<const Diagnostic> diagnostics, std::vector<RuleHelp> help);

/// Gives each location the path of its file under the first root that has it, relative to the
/// current folder, and each finding its line of source.
void find_sources(std::vector<Finding>& findings, std::span<const std::filesystem::path> roots);

std::string to_text(const Findings& findings);
std::string to_json(const Findings& findings);
std::string to_sarif(const Findings& findings, std::string_view tool_version);

std::string to_baseline(const Findings& findings);

/// Removes the findings that a baseline lists. Throws InputError.
void apply_baseline(const std::filesystem::path& file, Findings& findings);

}  // namespace proxyc
