// Recursion must take one frame a level, as it did. So within a cycle of calls a guard stands in
// line, and a twin is never reached through its original.
#pragma once

#include "core/solve/call_sites.h"

namespace proxyc {

struct Analysis;
struct SetTypes;

class Cycles {
 public:
  explicit Cycles(const CallSites& calls);

  /// Given that the first may call the second, whether that may lead back.
  bool is_recursive(CalleeId caller, CalleeId callee) const {
    return components_[caller.index()] == components_[callee.index()];
  }

 private:
  std::vector<std::uint32_t> components_;
};

/// The methods that would get a twin which one of their recursive calls cannot reach.
std::vector<MethodId> find_forwarded_recursion(const Analysis& analysis, const SetTypes& types,
                                               const CallSites& calls, const Cycles& cycles);

}  // namespace proxyc
