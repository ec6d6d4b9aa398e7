// The code that runs between the start of a deferred call and its claim, on paths without an
// exception: the rest of the marker's method, and then of its callers.
#pragma once

#include <deque>
#include <vector>
#include "core/effects/effect_analysis.h"
#include "core/hazards/proxy_reach.h"
#include "core/ir/block_walk.h"

namespace proxyc {

/// One method's part of that.
struct Activation {
  const Body* body;
  Position site;                       ///< The deferred call, or the call that leads to it.
  const Activation* callee = nullptr;  ///< That it has returned from.
  bool is_callback = false;            ///< That one may be called again before `site` ends.
  Position start = 0;

  std::vector<Position> reached;  ///< While the call is pending, nearest first.
  std::vector<bool> is_passed;    ///< By position: the call is still pending after it.
  std::vector<Touch> touches;     ///< Of the call, on objects as this method names them.
  bool has_proxy = true;          ///< Otherwise a callee has dropped it.
  bool returns_pending = false;   ///< The call is pending even after the method's caller goes on.

  MethodId method() const { return body->method->id; }
};

/// A deferred call, with all that the rules ask of it.
struct PendingCall {
  const Analysis& analysis;
  EffectAnalysis& effects;
  const Body& body;
  const Introduction& introduction;
  const Effects& own;  ///< Of the call itself.
  ProxyReach reach;
  std::deque<Activation> activations;  ///< The first is the marker's own.
};

void find_activations(PendingCall& call);

/// The instructions from which a method may be run on the same stack. A long list is cut short.
std::vector<const CallSite*> nested_callers(const Analysis& analysis, MethodId method);

/// Whether the proxy, or a holder of it, is what the instruction returns.
bool returns_proxy(const PendingCall& call, const Body& body, Position position);

}  // namespace proxyc
