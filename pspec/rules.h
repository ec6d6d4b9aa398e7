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
#include "pspec/rule_record.h"

namespace proxyc {

inline constexpr std::size_t kOperationCount = static_cast<std::size_t>(kLastOperation) + 1;

struct IntroductionScope {
  const RuleRecord* record = nullptr;
  std::vector<ScopePattern> within;  ///< Empty for everywhere.
};

struct Voucher {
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
  std::string default_ispec;

  std::deque<RuleRecord> records;
  std::vector<IntroductionRule> introductions;
  std::vector<IntroductionScope> scopes;  ///< One for each of `introductions`.
  CallRules calls;
  std::bitset<kOperationCount> operations;  ///< By Reason.
  std::vector<Voucher> vouchers;
  std::map<std::string, ContainerModel, std::less<>> models;  ///< By id.
  std::map<std::string, ModelledClass, std::less<>> modelled_classes;
};

}  // namespace proxyc
