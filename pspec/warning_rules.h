// What a policy says of the warnings of a rewrite: their levels, and where they are not wanted.
#pragma once

#include <array>
#include <map>
#include "core/base/severity.h"
#include "core/ir/bodies.h"
#include "core/spec/family.h"
#include "pspec/subject_rules.h"

namespace proxyc {

/// The warnings whose level can be set.
inline constexpr auto kWarningIds =
    std::to_array<std::string_view>({"leaves-transaction", "outlives-resource",
                                     "outlives-lock",      "loses-context",
                                     "outlives-handler",   "racing-write",
                                     "may-go-unclaimed",   "foreign-handler",
                                     "claimed-at-once",    "slow-call-not-deferred",
                                     "too-large",          "too-large-to-compile",
                                     "missing-classes",    "missing-class-path-entry",
                                     "cannot-check",       "already-rewritten",
                                     "unmatched-rule",     "duplicate-class",
                                     "misplaced-class",    "newer-class-version",
                                     "no-classes"});

struct WarningRules {
  struct Exemption {
    Within within;
    std::vector<std::string> rules;  ///< Empty for all.
  };

  std::map<std::string, Level, std::less<>> levels;
  std::vector<Exemption> exemptions;
  std::vector<Glob> annotations;  ///< Their values are the rules that they silence.

  /// The code in which no rule at all is wanted.
  Within wholly_allowed() const;

  bool allows(const Program& program, const Bodies& bodies, const Method& code,
              std::string_view rule) const;
};

/// The sections `allow` and, unless the policy is one for `proxyc check`, `rules`. Throws
/// InputError.
WarningRules read_warning_rules(const SpecFamily& family);

}  // namespace proxyc
