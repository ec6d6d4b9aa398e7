#include "driver/checking.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "check/check.h"
#include "core/archive/output.h"
#include "core/base/parallel.h"
#include "core/classfile/text.h"
#include "driver/loading.h"
#include "driver/plain_findings.h"
#include "transform/record_methods.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

/// The policies for proxies and those for plain qualifiers. Either may be missing.
struct Policies {
  std::string label;
  std::unique_ptr<check::Spec> proxies;
  std::optional<Specs> plain;
  Severities plain_severities;
};

Policies load_policies(const Options& options) {
  std::vector<std::string> for_proxies;
  Options for_plain;
  for (const std::string& name : options.pspecs)
    (is_pspec(name) ? for_plain.pspecs : for_proxies).push_back(name);

  Policies policies{fmt::format("{}", fmt::join(for_proxies, ", "))};
  if (!for_proxies.empty()) policies.proxies = check::load_spec(for_proxies);
  if (for_plain.pspecs.empty()) return policies;
  const Specs& plain = policies.plain.emplace(load_specs(for_plain));
  if (plain.qualifiers.empty()) {
    throw InputError(plain.label +
                     ": this policy is for rewriting; `proxyc specs` lists those for "
                     "check, and `proxyc explain` shows its claims");
  }
  check_fit(plain);
  policies.plain_severities = rules_of(plain);
  return policies;
}

std::size_t choose(std::string_view word, std::span<const std::string_view> words) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw InputError(fmt::format("--severity: '{}' is not one of {}", word, fmt::join(words, ", ")));
}

void set_severity(std::string_view setting, Policies& policies) {
  const std::size_t equals = setting.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format("--severity: expected RULE=LEVEL, not '{}'", setting));
  }
  std::vector<std::string_view> ids;
  if (policies.proxies) ids.assign(check::kRuleIds.begin(), check::kRuleIds.end());
  const std::size_t proxy_rules = ids.size();
  for (const auto& [id, severity] : policies.plain_severities) ids.push_back(id);

  const std::size_t rule = choose(setting.substr(0, equals), ids);
  const std::size_t level = choose(setting.substr(equals + 1), check::kLevelNames);
  if (rule < proxy_rules) {
    policies.proxies->levels[rule] = static_cast<check::Level>(level);
  } else {
    static constexpr std::array<std::optional<Severity>, check::kLevelNames.size()> kByLevel = {
        Severity::Note, Severity::Warning, Severity::Error, std::nullopt};
    policies.plain_severities.find(ids[rule])->second = kByLevel[level];
  }
}

std::vector<fs::path> source_roots(const CheckOptions& options) {
  for (const fs::path& root : options.source_roots) {
    if (!fs::is_directory(root))
      throw InputError(root.string() + ": the source root is not a folder");
  }
  if (!options.source_roots.empty()) return options.source_roots;
  return {"src/main/java", "src/main/kotlin", "src", "."};
}

/// Each refers to those before it.
struct Workings {
  Policies policies;
  std::unique_ptr<Program> program;
  Bodies bodies;
  std::shared_ptr<const void> solution;
  std::unique_ptr<Program> spelled_out;  ///< For plain qualifiers, if the input has records.
  Bodies spelled_out_bodies;
};

/// Returns the program that it has followed them through.
const Program& follow_qualifiers(const Options& options, Workings& workings, CheckResult& result) {
  auto& [policies, original, bodies, solution, spelled_out, spelled_out_bodies] = workings;
  ClassOverrides records =
      spell_out_record_methods(*original, bodies, [](const Field&, const Method&) { return true; });
  if (!records.empty()) {
    std::vector<Diagnostic> given_before;
    spelled_out = load_program(options, nullptr, given_before, std::move(records));
    spelled_out_bodies = build_bodies(*spelled_out);
  }
  const Program& program = spelled_out ? *spelled_out : *original;
  add_plain_findings(program, spelled_out ? spelled_out_bodies : bodies, *policies.plain,
                     {.entries = find_entries(program, options)}, policies.plain_severities,
                     result.findings, result.rule_texts);
  return program;
}

void find_all(const Options& options, const CheckOptions& check, Workings& workings,
              CheckResult& result) {
  auto& [policies, program, bodies, solution, spelled_out, spelled_out_bodies] = workings;
  const auto warn = [&](std::string text, std::string rule) {
    result.diagnostics.push_back({Severity::Warning, {}, std::move(text), std::move(rule)});
  };
  options.on_stage("reading classes");
  program = load_program(options, nullptr, result.diagnostics);
  bodies = build_bodies(*program);
  const std::vector<const Class*> entries = find_entries(*program, options);
  Findings& findings = result.findings;
  findings.classes_analyzed = program->classes().size();

  if (policies.proxies) {
    options.on_stage("following proxies");
    check::Outcome outcome =
        check::check_program(*program, bodies, *policies.proxies, {entries, check.max_methods});
    findings = std::move(outcome.findings);
    solution = std::move(outcome.workings);
    for (const std::string& rule : outcome.unmatched_rules)
      warn(fmt::format("{}: rule '{}' matches nothing", policies.label, rule), "unmatched-rule");
  }
  std::vector<std::string> missing = program->missing_classes();
  if (policies.plain) {
    options.on_stage("following qualifiers");
    const std::vector<std::string> earlier = std::exchange(missing, {});
    std::ranges::set_union(earlier, follow_qualifiers(options, workings, result).missing_classes(),
                           std::back_inserter(missing));
    findings.policy += (findings.policy.empty() ? "" : "+") + policies.plain->pspec->name();
    warn_of_unmatched_rules(*policies.plain, result.diagnostics);
  }
  if (!missing.empty()) {
    warn(fmt::format("the class path lacks {}, such as {}; {} are not followed through them, so "
                     "add the libraries with -cp",
                     counted(missing.size(), "class", "classes"), dotted(missing.front()),
                     policies.proxies ? "proxies" : "values"),
         "missing-classes");
  }
}

/// Code scanning would drop such findings without a word.
void warn_if_no_source_is_found(CheckResult& result) {
  const std::vector<Finding>& list = result.findings.list;
  const auto has_source = [](const Finding& finding) { return !finding.source_line.empty(); };
  if (list.empty() || std::ranges::any_of(list, has_source)) return;
  result.diagnostics.push_back(
      {Severity::Warning,
       {},
       fmt::format("no source root has the line of any finding, such as that in {}",
                   list.front().diagnostic.location.path),
       "no-sources"});
}

}  // namespace

bool CheckResult::fails() const {
  return std::ranges::any_of(findings.list, [](const Finding& finding) {
    return finding.diagnostic.severity != Severity::Note;
  });
}

CheckResult run_check(const Options& options, const CheckOptions& check) {
  const auto workings = std::make_shared<Workings>(Workings{load_policies(options)});
  for (const std::string& setting : check.severities) set_severity(setting, workings->policies);
  const std::vector<fs::path> roots = source_roots(check);

  CheckResult result{.workings = workings};
  with_threads(options.jobs, [&] { find_all(options, check, *workings, result); });
  find_sources(result.findings.list, roots);
  if (!check.source_roots.empty()) warn_if_no_source_is_found(result);
  if (!check.new_baseline.empty()) {
    write_file_atomically(check.new_baseline, as_bytes(to_baseline(result.findings)));
    result.findings.in_baseline = std::exchange(result.findings.list, {}).size();
  } else if (!check.baseline.empty()) {
    apply_baseline(check.baseline, result.findings);
  }
  if (!check.report.empty())
    write_file_atomically(check.report, as_bytes(to_json(result.findings)));
  return result;
}

}  // namespace proxyc
