// The rules in force of a policy spec, in the form in which Pspec consults them.
#pragma once

#include <bitset>
#include <deque>
#include <functional>
#include <string>
#include <vector>

#include "core/infer/policy.h"
#include "core/spec/family.h"
#include "pspec/batch_rules.h"
#include "pspec/call_rules.h"
#include "pspec/qualifier_rules.h"
#include "pspec/transparency_policy.h"
#include "pspec/warning_rules.h"

namespace proxyc {

inline constexpr std::size_t kOperationCount = static_cast<std::size_t>(kLastOperation) + 1;

struct IntroductionScope {
  const RuleRecord* record = nullptr;
  Within within;
};

struct AnnotationRule {
  const RuleRecord* record = nullptr;
  Glob annotation;
};

/// Its parts point to one another, so it stays where it is made.
struct Rules {
  std::string name;
  std::vector<std::string> default_ispecs;
  std::vector<std::string> named_ispecs;

  RuleRecords records;
  Models models;
  std::vector<IntroductionRule> introductions;
  std::vector<IntroductionScope> scopes;  ///< One for each of `introductions`.
  CallRules calls;
  SubjectRules<IntroductionRule> other_introductions;  ///< Those that name no call, like the next.
  SubjectRules<RuleRecord> other_requirements;
  std::bitset<kOperationCount> operations;  ///< By Reason.
  std::vector<AnnotationRule> vouchers;
  std::vector<AnnotationRule> inert;
  Within kept_whole;
  std::deque<QualifierRules> qualifiers;
  std::optional<TransparencyPolicy> transparency;
  BatchRules batches;
  WarningRules warnings;
  Within allowed;  ///< The code in which they allow everything.
};

}  // namespace proxyc
