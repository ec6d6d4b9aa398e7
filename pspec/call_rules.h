// What a policy says of the calls of each method, for the proxies of a rewrite.
#pragma once

#include <deque>
#include "core/infer/policy.h"
#include "core/spec/method_index.h"
#include "core/spec/operand.h"
#include "core/spec/rule_record.h"

namespace proxyc {

/// What one rule says about the calls that one of its patterns matches.
struct CallRule {
  const RuleRecord* record = nullptr;
  MethodPattern pattern;
  const IntroductionRule* introduction = nullptr;
  std::vector<OperandName> required;
  std::vector<unsigned> accepted_arguments;
};

class CallRules {
 public:
  /// The result stays where it is, and its pattern as it is.
  CallRule& add(const RuleRecord& record, MethodPattern pattern);

  /// The introductions that it gives are in the order of their addresses.
  CalleeRules describe(const Program& program, const MemberRef& callee,
                       const Method* resolved) const;

 private:
  std::deque<CallRule> rules_;
  MethodIndex index_;
};

}  // namespace proxyc
