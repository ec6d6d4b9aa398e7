// A virtual call reaches twins through a guard: a private static method of the calling class that
// tests the receiver's exact class. Any other receiver gets results, and the original call.
// A call of a static method that a test could mock has a guard too, which asks about its class.
#pragma once

#include <vector>

#include "transform/class_context.h"

namespace proxyc {

struct GuardedCall {
  const Body& body;
  Position position;
  std::span<const Target> targets;
  std::vector<bool> is_proxy;   ///< By operand.
  std::vector<bool> is_holder;  ///< By operand: it must be released if no target applies.
  bool has_wide_result;
};

/// The guard for the call, as a constant of the class. It takes the call's operands and returns
/// its result, each as an Object unless it is a primitive that is no proxy.
PoolIndex guard_for(ClassContext& context, const GuardedCall& call);

}  // namespace proxyc
