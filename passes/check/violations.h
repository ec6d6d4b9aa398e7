// The operations in the input that may tell a proxy from its target: the paper's coercion labels.
#pragma once

#include <string>
#include <vector>

#include "passes/check/paths.h"

namespace proxyc::check {

struct Violation {
  TransparencyRule rule;
  const Body* body = nullptr;
  Position position = 0;
  std::string subject;  ///< The type, field or method that the operation names.
  ObjectId proxy;       ///< None for a self-invocation.
  SetId variable;
  bool is_confirmed = true;  ///< Otherwise the proxy gets there only by a guess.
  std::string advice;        ///< The annotation that a self-invocation bypasses.
};

/// At most one for each instruction and rule, beside those that are not confirmed.
std::vector<Violation> find_violations(const points_to::PointsTo& analysis, const Sources& sources,
                                       ProxyPaths& paths, const TransparencyPolicy& policy,
                                       points_to::CodeBase& code);

/// Calls on `this` that bypass the advice of the method that they call.
std::vector<Violation> find_self_invocations(const TransparencyPolicy& policy, const Advice& advice,
                                             points_to::CodeBase& code);

}  // namespace proxyc::check
