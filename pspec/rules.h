// The rules in force of a policy spec, in the form in which Pspec consults them.
#pragma once

#include <bitset>
#include <deque>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "core/infer/policy.h"
#include "pspec/call_rules.h"
#include "pspec/check_spec.h"
#include "pspec/qualifier_rules.h"
#include "spec/family.h"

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

struct ModelledClass {
  const RuleRecord* record = nullptr;
  const ContainerModel* model = nullptr;
};

/// Its parts point to one another, so it stays where it is made.
struct Rules {
  std::string name;
  std::vector<std::string> default_ispecs;
  std::vector<std::string> named_ispecs;

  std::deque<RuleRecord> records;
  std::vector<IntroductionRule> introductions;
  std::vector<IntroductionScope> scopes;  ///< One for each of `introductions`.
  CallRules calls;
  SubjectRules<IntroductionRule> other_introductions;  ///< Those that name no call, like the next.
  SubjectRules<RuleRecord> other_requirements;
  std::bitset<kOperationCount> operations;  ///< By Reason.
  std::vector<AnnotationRule> vouchers;
  std::vector<AnnotationRule> inert;
  Within kept_whole;
  std::map<std::string, ContainerModel, std::less<>> models;  ///< By id.
  std::map<std::string, ModelledClass, std::less<>> modelled_classes;

  std::deque<QualifierRules> qualifiers;
  Within allowed;
  check::Spec library;  ///< Only its models are set.

  const RuleRecord& record(Definition rule) {
    return records.emplace_back(rule.value->at("id").string(),
                                rule.file->is_builtin() ? std::string() : rule.file->source.label);
  }
};

}  // namespace proxyc
