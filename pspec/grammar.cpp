#include "pspec/grammar.h"

#include <fmt/format.h>
#include <algorithm>
#include <set>
#include "core/spec/spelling.h"

namespace proxyc {
namespace {

using Topics = unsigned;

constexpr Topics bit(Topic topic) {
  return 1U << static_cast<unsigned>(topic);
}

constexpr Topics kW = bit(Topic::Wrappers);
constexpr Topics kT = bit(Topic::Transparency);
constexpr Topics kQ = bit(Topic::Qualifier);
constexpr Topics kAll = kW | kT | kQ;

/// In place of the selector that a key goes with.
constexpr std::string_view kIsSelector = "is a selector";
constexpr std::string_view kAnySelector = "any selector";

/// One use of a key. A key may have several.
struct Key {
  Role role;
  std::string_view name;
  Topics topics;
  std::string_view selector;
};

constexpr auto kKeys = std::to_array<Key>({
    {Role::Introduce, "marker", kW, kIsSelector},
    {Role::Introduce, "call", kAll, kIsSelector},
    {Role::Introduce, "annotation", kAll, kIsSelector},
    {Role::Introduce, "field", kW | kQ, kIsSelector},
    {Role::Introduce, "parameter", kAll, kIsSelector},
    {Role::Introduce, "allocation", kW | kQ, kIsSelector},
    {Role::Introduce, "value", kQ, kIsSelector},
    {Role::Introduce, "kind", kW | kT, kAnySelector},
    {Role::Introduce, "within", kW | kQ, kAnySelector},
    {Role::Introduce, "within", kT, "call"},
    {Role::Introduce, "on", kAll, "annotation"},
    {Role::Introduce, "operands", kW | kQ, "parameter"},
    {Role::Introduce, "operands", kQ, "call"},
    {Role::Introduce, "around", kW, "marker"},
    {Role::Introduce, "wraps", kW, "marker"},
    {Role::Introduce, "handler", kW, "marker"},
    {Role::Introduce, "start", kW, "marker"},
    {Role::Introduce, "handler", kT, "call"},
    {Role::Introduce, "includes_void", kW, "call"},
    {Role::Introduce, "concurrent", kW, kAnySelector},
    {Role::Introduce, "executor", kW, "call"},
    {Role::Introduce, "executor", kW, "annotation"},
    {Role::Introduce, "executor", kW, "field"},
    {Role::Introduce, "executor", kW, "parameter"},
    {Role::Introduce, "executor", kW, "allocation"},
    {Role::Introduce, "types", kT, "call"},
    {Role::Introduce, "declared_types", kT, "parameter"},
    {Role::Introduce, "only_advised", kT, kAnySelector},

    {Role::Require, "operation", kW | kQ, kIsSelector},
    {Role::Require, "call", kAll, kIsSelector},
    {Role::Require, "annotation", kW | kQ, kIsSelector},
    {Role::Require, "field", kW | kQ, kIsSelector},
    {Role::Require, "result", kW | kQ, kIsSelector},
    {Role::Require, "operands", kAll, "call"},
    {Role::Require, "on", kW | kQ, "annotation"},
    {Role::Require, "within", kQ, kAnySelector},
    {Role::Require, "rule", kT, kAnySelector},

    {Role::Accept, "call", kAll, kIsSelector},
    {Role::Accept, "operands", kAll, "call"},
    {Role::Accept, "within", kQ, kAnySelector},

    {Role::Sanitize, "call", kQ, kIsSelector},
    {Role::Sanitize, "annotation", kQ, kIsSelector},
    {Role::Sanitize, "type", kQ, kIsSelector},
    {Role::Sanitize, "operands", kQ, "call"},
    {Role::Sanitize, "within", kQ, kAnySelector},

    {Role::Validate, "operation", kQ, kIsSelector},
    {Role::Validate, "call", kT | kQ, kIsSelector},
    {Role::Validate, "operands", kT | kQ, "call"},
    {Role::Validate, "passes_if", kQ, kAnySelector},
    {Role::Validate, "with_constants", kQ, kAnySelector},
    {Role::Validate, "within", kQ, kAnySelector},
    {Role::Validate, "type", kT, kAnySelector},

    {Role::Transfer, "operation", kQ, kIsSelector},
    {Role::Transfer, "call", kQ, kIsSelector},
    {Role::Transfer, "from", kQ, kAnySelector},
    {Role::Transfer, "to", kQ, kAnySelector},
    {Role::Transfer, "unless_modelled", kQ, kAnySelector},
});

std::string_view usual_spelling(std::string_view key) {
  if (key == "annotated") return "annotation";
  return key == "parameters_of" ? "parameter" : key;
}

std::string describe(Topics topics) {
  static constexpr std::array kWords = {
      "the proxies of a rewrite", R"(the "kinds" of `proxyc check`)", R"(a plain "qualifier")"};
  std::vector<std::string_view> words;
  for (unsigned i = 0; i < kWords.size(); ++i) {
    if ((topics >> i & 1U) != 0) words.emplace_back(kWords[i]);
  }
  return fmt::format("{}", fmt::join(words, " or "));
}

std::vector<std::string_view> names_of(auto is_wanted) {
  std::vector<std::string_view> names;
  for (const Key& key : kKeys) {
    if (is_wanted(key) && std::ranges::count(names, key.name) == 0) names.push_back(key.name);
  }
  return names;
}

/// Refuses a key that the rule cannot have, whatever its selector.
void check_key(const PolicyRule& rule, const Json& member) {
  if (member.key == "qualifier" || std::ranges::count(kRuleKeys, member.key) > 0) return;
  Topics topics = 0;
  for (const Key& key : kKeys) {
    if (key.role == rule.role && key.name == usual_spelling(member.key)) topics |= key.topics;
  }
  if ((topics & bit(rule.topic)) != 0) return;
  if (topics != 0) {
    member.key_location.fail(fmt::format(R"("{}" is for {}, and this rule is about {})", member.key,
                                         describe(topics), describe(bit(rule.topic))));
  }
  std::vector<std::string_view> valid = names_of(
      [&](const Key& key) { return key.role == rule.role && (key.topics & bit(rule.topic)) != 0; });
  valid.insert(valid.end(), kRuleKeys.begin(), kRuleKeys.end());
  valid.emplace_back("qualifier");
  member.key_location.fail(
      fmt::format(R"(unknown key "{}"; {})", member.key, spelling_hint(member.key, valid)));
}

void read_keys(PolicyRule& rule) {
  const auto keys_with = [&](std::string_view selector) {
    return names_of([&](const Key& key) {
      return key.role == rule.role && (key.topics & bit(rule.topic)) != 0 &&
             key.selector == selector;
    });
  };
  const auto is_among = [](const std::vector<std::string_view>& names, const Json& member) {
    return std::ranges::count(names, usual_spelling(member.key)) > 0;
  };
  const std::vector<Json>& members = rule.json().children;
  for (const Json& member : members) check_key(rule, member);

  const std::vector<std::string_view> selectors = keys_with(kIsSelector);
  const auto selector =
      std::ranges::find_if(members, [&](const Json& each) { return is_among(selectors, each); });
  if (selector == members.end())
    rule.json().fail(fmt::format("the rule needs one of \"{}\"", fmt::join(selectors, "\", \"")));
  rule.selector = usual_spelling(selector->key);

  std::vector<std::string_view> fitting = keys_with(rule.selector);
  std::ranges::copy(keys_with(kAnySelector), std::back_inserter(fitting));
  std::ranges::copy(kRuleKeys, std::back_inserter(fitting));
  for (const Json& member : members) {
    if (&member == &*selector || member.key == "qualifier" || is_among(fitting, member)) continue;
    member.key_location.fail(
        fmt::format(R"("{}" does not go with "{}")", member.key, selector->key));
  }
  rule.patterns = rule.json().some_at(selector->key);
}

bool has_rule_with(const SpecFile& file, std::string_view section, std::string_view key) {
  return std::ranges::any_of(file.root.list_at(section),
                             [&](const Json& rule) { return rule.find(key) != nullptr; });
}

constexpr std::string_view kProxy = "proxy";

/// The qualifiers that a file knows of, with those that it extends. `proxy` may be one.
std::set<std::string_view> known_qualifiers(const SpecFile& spec) {
  std::vector<const SpecFile*> files = spec.ancestors;
  files.push_back(&spec);
  std::set<std::string_view> known;
  for (const SpecFile* file : files) {
    for (const Json& declared : file->root.list_at("qualifiers"))
      known.insert(declared.at("id").string());
    if (has_rule_with(*file, "introduce", "kind") || has_rule_with(*file, "vouch", "annotation"))
      known.insert(kProxy);
  }
  return known;
}

/// A rule need not name its qualifier if its file knows of only one. Empty if none can be told.
std::string_view qualifier_of(const SpecFamily& family, Definition rule) {
  if (const Json* name = rule.value->find("qualifier")) return name->string();
  if (rule.value->find("kind") != nullptr) return kProxy;
  const std::set<std::string_view> known = known_qualifiers(*rule.file);
  if (known.size() > 1) {
    rule.value->fail(fmt::format(R"(the rule must say which "qualifier" it is about: "{}")",
                                 fmt::join(known, "\" or \"")));
  }
  if (!known.empty()) return *known.begin();

  // With no proxies about, the rule must have been meant for a plain qualifier.
  const auto has_proxies = [](const auto& file) {
    return has_rule_with(*file, "introduce", "kind");
  };
  const bool is_adrift = rule.file->root.list_at("extends").empty() && family.has("qualifiers") &&
                         std::ranges::none_of(family.files(), has_proxies);
  return is_adrift ? std::string_view() : kProxy;
}

PolicyRule read_rule(const SpecFamily& family, Definition definition, Role role) {
  PolicyRule rule{definition, role, Topic::Qualifier, qualifier_of(family, definition)};
  if (rule.qualifier == kProxy)
    rule.topic = family.has("kinds") ? Topic::Transparency : Topic::Wrappers;
  const auto fits = [&](const Key& key) {
    return key.role == role && (key.topics & bit(rule.topic)) != 0;
  };
  if (rule.qualifier.empty() || std::ranges::none_of(kKeys, fits) ||
      (rule.topic == Topic::Qualifier && !family.has("qualifiers"))) {
    rule.json().fail(R"(this rule must name, as its "qualifier", one that "qualifiers" declares)");
  }
  read_keys(rule);
  if (role == Role::Introduce && rule.topic != Topic::Qualifier &&
      rule.json().find("kind") == nullptr)
    rule.json().fail(R"(the key "kind" is missing, or for a plain qualifier "qualifier")");
  return rule;
}

}  // namespace

std::vector<PolicyRule> read_policy_rules(const SpecFamily& family) {
  static_assert(kRuleSections.size() == kRoles);
  std::vector<PolicyRule> rules;
  for (std::size_t role = 0; role < kRoles; ++role) {
    for (const Definition definition : family.rules(kRuleSections[role]))
      rules.push_back(read_rule(family, definition, static_cast<Role>(role)));
  }
  return rules;
}

}  // namespace proxyc
