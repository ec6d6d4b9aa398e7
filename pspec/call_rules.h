// The rules that match calls, indexed by method name.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>

#include <optional>
#include <string_view>
#include <vector>

#include "core/infer/policy.h"
#include "pspec/rule_record.h"
#include "spec/operand.h"
#include "spec/pattern.h"

namespace proxyc {

struct OperandUse {
  OperandName operand;
  Use use = Use::Keeps;
};

/// What one rule says about the calls that one of its patterns matches.
struct CallRule {
  const RuleRecord* record = nullptr;
  MethodPattern pattern;

  const IntroductionRule* introduction = nullptr;
  std::vector<OperandName> required;
  std::vector<unsigned> accepted_arguments;
  std::vector<unsigned> null_checked_arguments;
  std::vector<OperandUse> uses;
  std::optional<OperandName> returns;
  bool looks_up_members = false;
  bool calls_back_in_place = false;
  bool inspects_callers = false;
  Locking locking = Locking::None;
};

class CallRules {
 public:
  CallRules() = default;
  explicit CallRules(std::vector<CallRule> rules);
  CallRules(CallRules&&) = default;
  CallRules& operator=(CallRules&&) = default;

  /// The introductions that it gives are in the order of their addresses.
  CalleeRules describe(const Program& program, const MemberRef& callee,
                       const Method* resolved) const;

 private:
  /// With what rejects most calls without a look at the pattern.
  struct Candidate {
    explicit Candidate(const CallRule& rule);
    bool may_match(const MemberRef& callee, const Method* resolved) const;

    const CallRule* rule;
    std::size_t owner_size = 0;  ///< Of the one class that the pattern names; else 0.
    bool needs_annotation;
  };

  using Candidates = std::vector<Candidate>;

  std::vector<CallRule> rules_;
  boost::unordered_flat_map<std::string_view, Candidates> by_name_;
  Candidates for_any_name_;
};

}  // namespace proxyc
