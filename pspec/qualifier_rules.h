// The policy for a plain qualifier that a spec declares.
#pragma once

#include <deque>

#include "pspec/subject_rules.h"

namespace proxyc {

struct TransferRule {
  const RuleRecord* record = nullptr;
  MethodPattern call;
  std::vector<OperandName> from;
  std::vector<OperandName> to;
  bool to_result = false;
  bool unless_modelled = false;
};

/// Its parts point to one another, so it stays where it is made.
struct QualifierRules : QualifierPolicy {
  Qualifier declared;
  std::deque<QualifierRule> rules;
  std::array<SubjectRules<QualifierRule>, kRoles> by_role;
  std::vector<TransferRule> transfers;

  const Qualifier& qualifier() const override { return declared; }
  const QualifierRule* rule_for(Role role, const Program& program, const Subject& subject,
                                const Method* code) const override;
  Transfer transfer(const Program& program, const Subject& call, bool is_modelled) const override;
};

}  // namespace proxyc
