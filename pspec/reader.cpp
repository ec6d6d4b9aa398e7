#include "pspec/reader.h"

#include <fmt/core.h>
#include <algorithm>
#include "core/models/model_reader.h"
#include "pspec/qualifier_reader.h"
#include "pspec/transparency_reader.h"
#include "pspec/wrapper_reader.h"

namespace proxyc {
namespace {

constexpr auto kSettings = std::to_array<std::string_view>(
    {"ispec", "keep_whole", "subclass_proxies", "list_unconfirmed"});

/// What holds of every program, whatever the policy.
constexpr auto kImplied =
    std::to_array<std::string_view>({"builtin:reflection.json", "builtin:compilers.json"});

template <typename T>
std::vector<T> joined(std::initializer_list<std::span<const T>> lists) {
  std::vector<T> all;
  for (const std::span<const T> list : lists) all.insert(all.end(), list.begin(), list.end());
  return all;
}

/// The keys that hold rules.
std::vector<std::string_view> sections() {
  static constexpr auto kOthers = std::to_array<std::string_view>(
      {"qualifiers", "kinds", "advice", "rules", "vouch", "inert", "allow", "batch"});
  return joined<std::string_view>({kRuleSections, kModelSections, kOthers});
}

SpecFamily read_family(std::span<const std::string> names) {
  static const auto builtins =
      joined<BuiltinSpec>({builtin_pspecs(), builtin_check_specs(), builtin_models()});
  return {names, {"pspec", builtins, joined<std::string_view>({sections(), kSettings}), kImplied}};
}

std::vector<std::string> read_ispecs(std::span<const Definition> settings) {
  std::vector<std::string> ispecs;
  for (const auto [file, names] : settings) {
    for (const Json& name : names->list()) {
      std::string resolved = file->refer_to(name.string());
      if (std::ranges::count(ispecs, resolved) == 0) ispecs.push_back(std::move(resolved));
    }
  }
  return ispecs;
}

bool is_for_rewriting(const SpecFamily& family) {
  return family.has("ispec") || family.has("qualifiers");
}

void check_purpose(const SpecFamily& family) {
  if (family.has("kinds") && is_for_rewriting(family)) {
    family.main().root.fail(
        "this has the rules of both a rewrite and `proxyc check`; give each its own --pspec");
  }
  for (const std::string_view key : kTransparencyKeys) {
    if (family.has("kinds") || !family.has(key) || key == "rules") continue;
    family.all_settings(key).front().value->key_location.fail(fmt::format(
        R"("{}" is for a policy with "kinds" of proxy; extend transparency.json)", key));
  }
}

std::optional<Topic> topic_of(const SpecFamily& family) {
  if (family.has("kinds")) return Topic::Transparency;
  if (is_for_rewriting(family)) return Topic::Qualifier;
  std::optional<Topic> topic;
  for (const std::string_view key : joined<std::string_view>({kRuleSections, kTransparencyKeys})) {
    for (const Definition section : family.all_settings(key)) {
      for (const Json& rule : section.value->list()) {
        if (rule.kind == Json::Kind::Object && rule.find("qualifier") != nullptr)
          return Topic::Qualifier;
        topic = Topic::Transparency;
      }
    }
  }
  return topic;
}

}  // namespace

std::unique_ptr<Pspec> load_pspec(std::span<const std::string> files_or_builtins) {
  const SpecFamily family = read_family(files_or_builtins);
  check_purpose(family);
  const std::vector<PolicyRule> policy_rules = read_policy_rules(family);

  auto rules = std::make_unique<Rules>();
  rules->name = family.name();
  rules->default_ispecs = read_ispecs(family.settings("ispec"));
  rules->named_ispecs = read_ispecs(family.all_settings("ispec"));
  read_wrappers(family, policy_rules, *rules);
  rules->models = read_models(family, rules->records);
  read_qualifiers(family, policy_rules, *rules);
  rules->batches = BatchRules(family, rules->records);
  rules->warnings = read_warning_rules(family);
  rules->allowed = rules->warnings.wholly_allowed();
  if (family.has("kinds")) {
    read_transparency(family, policy_rules, rules->transparency.emplace());
    rules->transparency->allowed = rules->allowed;
  }
  for (const std::string_view section : sections()) {
    for (const Definition rule : family.idle_rules(section)) rules->records.add(rule);
  }
  return std::make_unique<Pspec>(std::move(rules));
}

PspecsByTopic sort_by_topic(std::span<const std::string> files_or_builtins) {
  std::vector<std::optional<Topic>> topics;
  for (const std::string& name : files_or_builtins)
    topics.push_back(topic_of(read_family(std::span(&name, 1))));
  const bool has_qualifiers = std::ranges::count(topics, Topic::Qualifier) > 0;
  const bool has_transparency =
      !has_qualifiers || std::ranges::count(topics, Topic::Transparency) > 0;

  PspecsByTopic sorted;
  for (std::size_t i = 0; i < topics.size(); ++i) {
    if (has_transparency && topics[i] != Topic::Qualifier)
      sorted.transparency.push_back(files_or_builtins[i]);
    if (has_qualifiers && topics[i] != Topic::Transparency)
      sorted.qualifiers.push_back(files_or_builtins[i]);
  }
  return sorted;
}

}  // namespace proxyc
