// Where the proxy of one introduction can go, and what may claim it.
#pragma once

#include <set>
#include "core/solve/lock_needs.h"
#include "core/solve/objects.h"

namespace proxyc {

class ProxyReach {
 public:
  ProxyReach(const Analysis& analysis, const ProxyFlows& flows, const Introduction& introduction);

  /// Whether the instruction, or a method that it hands the proxy to, may claim it. That includes
  /// a claim of a later call whose operand it is.
  bool may_claim(MethodId method, Position position) const;

  /// Whether the instruction is a deferred call that waits for this one.
  bool is_awaited_by(Site call) const { return dependents_.contains(call); }

  bool is_in(MethodId method, ValueId value) const;
  bool is_in_any(MethodId method, Slice holders) const;

  bool has_claims() const { return is_cut_ || !claims_.empty(); }
  bool enters_holder() const { return enters_holder_; }

  /// Whether it goes where its claim is hard to place: a field, a lambda, a void call.
  bool is_kept() const { return is_kept_; }

  /// Whether the program hands the proxy itself to a method that accepts one, as to cancel it.
  bool is_controlled() const { return is_controlled_; }

 private:
  void add_controls(const NodeMeaning& meaning);
  void add(NodeId node);
  void add(const Label& label);
  void find_claiming_methods();

  const Analysis& analysis_;
  const ProxyFlows& flows_;
  NodeSet nodes_;
  std::vector<NodeId> work_;
  std::set<Site> claims_;
  std::set<Site> dependents_;
  boost::unordered_flat_set<CalleeId> claiming_;
  bool enters_holder_ = false;
  bool is_kept_ = false;
  bool is_controlled_ = false;
  bool is_cut_ = false;  // It goes too far to follow, so any claim may be its own.
};

}  // namespace proxyc
