// The one grammar of the rules that name places in a program: `introduce`, `require`, `accept`,
// `sanitize`, `guards` and `transfer`. It settles what each rule is about and checks its keys, so
// every kind of policy gives the same errors.
#pragma once

#include <vector>
#include "core/infer/qualifier_policy.h"
#include "core/spec/family.h"

namespace proxyc {

/// What a rule is about.
enum class Topic : std::uint8_t {
  Wrappers,      ///< The proxies that a rewrite makes.
  Transparency,  ///< Those that the program makes itself, which the policy declares as `kinds`.
  Qualifier,
};

struct PolicyRule {
  Definition definition;
  Role role;
  Topic topic;
  std::string_view qualifier;      ///< Its id, if that is the topic.
  std::string_view selector;       ///< The key that names the places, by its usual spelling.
  std::span<const Json> patterns;  ///< What that key has, which is not empty.

  const Json& json() const { return *definition.value; }
};

/// Those in force, by role and then in the order of the files. Throws InputError.
std::vector<PolicyRule> read_policy_rules(const SpecFamily& family);

/// In the order of Role.
inline constexpr auto kRuleSections = std::to_array<std::string_view>(
    {"introduce", "require", "accept", "sanitize", "guards", "transfer"});

}  // namespace proxyc
