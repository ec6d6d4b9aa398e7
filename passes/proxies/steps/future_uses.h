// Which instructions wait for futures, and which may run a suspension, whose effects are not in the
// code that claims it.
#pragma once

#include "core/solve/lock_needs.h"
#include "ispec/implementation.h"

namespace proxyc::proxies {

/// Whether steps and streams are to let this introduction's calls overlap.
bool is_future(const Implementation& implementation, const Introduction& introduction);

class FutureUses {
 public:
  FutureUses(const Analysis& analysis, const Implementation& implementation);

  /// Whether the instruction claims a future, or sweeps a holder of them, itself or in its callee.
  bool waits_at(const Body& body, Position position) const;

  /// Whether the instruction would claim a future in that operand, and not just carry it on.
  bool would_claim(const Body& body, Position position, OperandIndex operand) const;

  /// By the instruction itself, or by a method that it calls.
  bool may_run_suspension_at(MethodId method, Position position) const;

  /// Whether an operand may be a suspension, or a holder of them.
  bool may_take_suspension(const Body& body, Position position) const;

 private:
  void follow_suspensions(std::vector<NodeId> nodes);
  bool claims_parameter(const Method& callee, OperandIndex operand) const;

  const Analysis& analysis_;
  const ProxyFlows flows_;
  NodeSet suspensions_;
  std::vector<Type> holders_of_suspensions_;
  boost::unordered_flat_set<CalleeId> running_suspensions_;
};

}  // namespace proxyc::proxies
