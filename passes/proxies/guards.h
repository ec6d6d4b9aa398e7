// A virtual call reaches twins through a guard, which tests the receiver's exact class. Any other
// receiver gets results, and the original call. A call of a static method that a test could mock
// has a guard too, which asks about its class.
//
// A guard takes the call's operands and gives its result, each as an Object unless it is a
// primitive that is no proxy.
#pragma once

#include <optional>
#include <vector>

#include "passes/proxies/class_context.h"

namespace proxyc::proxies {

struct GuardedCall {
  const Body& body;
  Position position;
  std::span<const Target> targets;
  std::vector<bool> is_proxy;   ///< By operand.
  std::vector<bool> is_holder;  ///< By operand: it must be released if no target applies.
  bool has_wide_result;
  /// The local of the pending steps that the targets are to share. For any other callee they are
  /// completed.
  std::optional<unsigned> list;
};

/// Calls the guard as a private static method of the class. That keeps its branches out of the
/// caller, where coverage tools would count them.
void call_guard(ClassContext& context, ProxyEmitter& out, const GuardedCall& call);

/// Emits the guard in line, so that it takes no frame and waits for no initializer. `below` is the
/// stack under the operands. `sources` has, for each, a local that still holds it, if there is one:
/// the fewer temporaries, the deeper a recursion can go.
void inline_guard(ClassContext& context, ProxyEmitter& out, const GuardedCall& call,
                  std::span<const Type> below, std::span<const std::optional<unsigned>> sources,
                  unsigned first_temporary);

}  // namespace proxyc::proxies
