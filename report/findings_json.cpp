// Findings as JSON, as SARIF 2.1.0, and as a baseline.
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cctype>
#include <set>

#include "core/archive/platform.h"
#include "core/base/error.h"
#include "report/findings.h"

namespace proxyc {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFindingsVersion = 1;
constexpr int kBaselineVersion = 1;

/// A line of source need not be UTF-8.
std::string print(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

/// A single brace would start a placeholder (SARIF 3.11.5).
Json message(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped.append(c == '{' || c == '}' ? 2 : 1, c);
  return {{"text", escaped}};
}

Json with_fix(std::string_view sentence, std::string_view fix) {
  return fix.empty() ? message(sentence) : message(fmt::format("{} To fix it, {}.", sentence, fix));
}

std::string as_uri(std::string_view path) {
  std::string uri;
  for (const char c : path) {
    const auto byte = static_cast<unsigned char>(c);
    const bool is_plain = (byte < 0x80 && std::isalnum(byte) != 0) ||
                          std::string_view("/.-_~$").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte);
  }
  return uri;
}

Json sarif_location(const Location& location) {
  // Code scanning wants a line even where the class has none.
  return {{"physicalLocation",
           {{"artifactLocation", {{"uri", as_uri(location.path)}, {"uriBaseId", "%SRCROOT%"}}},
            {"region", {{"startLine", std::max(location.line, 1U)}}}}}};
}

Json properties_of(const Finding& finding) {
  Json all = Json::object();
  if (finding.rank > 0) all["rank"] = finding.rank;
  if (!finding.properties.empty()) all.update(Json::parse(finding.properties));
  return all;
}

Json sarif_rule(const RuleHelp& rule) {
  return {{"id", rule.id},
          {"shortDescription", message(rule.summary)},
          {"fullDescription", message(rule.reason)},
          {"help", with_fix(rule.reason, rule.fix)},
          {"defaultConfiguration", {{"level", to_string(rule.severity)}}},
          {"properties", {{"tags", Json::array({rule.tag})}}}};
}

Json sarif_result(const Finding& finding, std::span<const RuleHelp> rules) {
  const Diagnostic& diagnostic = finding.diagnostic;
  Json steps = Json::array();
  const auto add_step = [&](const Location& location, std::string_view text) {
    Json place = sarif_location(location);
    place["message"] = message(text);
    steps.push_back({{"location", std::move(place)}});
  };
  for (const Note& note : diagnostic.notes) add_step(note.location, note.text);
  add_step(diagnostic.location, diagnostic.text);
  const Json thread = {{"locations", std::move(steps)}};
  const Json flow = {{"threadFlows", Json::array({thread})}};
  Json result = {
      {"ruleId", diagnostic.rule},
      {"ruleIndex", std::ranges::find(rules, diagnostic.rule, &RuleHelp::id) - rules.begin()},
      {"level", to_string(diagnostic.severity)},
      {"message", with_fix(diagnostic.text + '.', finding.fix)},
      {"locations", Json::array({sarif_location(diagnostic.location)})},
      {"partialFingerprints",
       {{"primaryLocationLineHash", finding.fingerprint}, {"proxyc/v1", finding.fingerprint}}},
      {"codeFlows", Json::array({flow})}};
  if (Json more = properties_of(finding); !more.empty()) result["properties"] = std::move(more);
  return result;
}

}  // namespace

std::string to_json(const Findings& findings) {
  Json list = Json::array();
  for (const Finding& finding : findings.list) {
    const Diagnostic& diagnostic = finding.diagnostic;
    Json path = Json::array();
    for (const Note& note : diagnostic.notes) {
      path.push_back(
          {{"file", note.location.path}, {"line", note.location.line}, {"message", note.text}});
    }
    list.push_back({{"rule", diagnostic.rule},
                    {"severity", to_string(diagnostic.severity)},
                    {"file", diagnostic.location.path},
                    {"line", diagnostic.location.line},
                    {"class", finding.class_name},
                    {"method", finding.method},
                    {"message", diagnostic.text},
                    {"fix", finding.fix},
                    {"source", finding.source.empty() ? Json() : Json(finding.source)},
                    {"fingerprint", finding.fingerprint},
                    {"path", std::move(path)}});
    list.back().update(properties_of(finding));
  }
  return print({{"version", kFindingsVersion},
                {"policy", findings.policy},
                {"findings", std::move(list)},
                {"summary",
                 {{"classes_analyzed", findings.classes_analyzed},
                  {"reachable_methods", findings.reachable_methods},
                  {"findings", findings.list.size()},
                  {"in_baseline", findings.in_baseline},
                  {"unconfirmed", findings.unconfirmed}}}});
}

std::string to_sarif(const Findings& findings, std::string_view tool_version) {
  Json rules = Json::array();
  for (const RuleHelp& rule : findings.rules) rules.push_back(sarif_rule(rule));
  Json results = Json::array();
  for (const Finding& finding : findings.list)
    results.push_back(sarif_result(finding, findings.rules));
  const Json driver = {
      {"name", "proxyc"}, {"semanticVersion", tool_version}, {"rules", std::move(rules)}};
  const Json run = {{"tool", {{"driver", driver}}}, {"results", std::move(results)}};
  return print({{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                {"version", "2.1.0"},
                {"runs", Json::array({run})}});
}

std::string to_baseline(const Findings& findings) {
  Json list = Json::array();
  for (const Finding& finding : findings.list) {
    list.push_back({{"fingerprint", finding.fingerprint},
                    {"rule", finding.diagnostic.rule},
                    {"class", finding.class_name},
                    {"method", finding.method}});
  }
  return print({{"version", kBaselineVersion}, {"findings", std::move(list)}});
}

void apply_baseline(const std::filesystem::path& file, Findings& findings) {
  const Bytes contents = read_whole_file(file);
  std::set<std::string> known;
  try {
    const auto baseline = nlohmann::json::parse(as_text(contents));
    if (baseline.at("version") != kBaselineVersion) {
      throw InputError(fmt::format("{}: this proxyc reads only baselines of \"version\": {}",
                                   file.string(), kBaselineVersion));
    }
    for (const auto& entry : baseline.at("findings").get_ref<const nlohmann::json::array_t&>()) {
      known.insert(entry.at("fingerprint").get<std::string>());
    }
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(
        fmt::format("{}: not a baseline: {}", file.string(), cause.substr(cause.find(' ') + 1)));
  }
  findings.in_baseline = std::erase_if(
      findings.list, [&](const Finding& finding) { return known.contains(finding.fingerprint); });
}

}  // namespace proxyc
