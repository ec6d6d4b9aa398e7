// Code that calls twins: at a call site, in the original method, and from a lambda.
#pragma once

#include "passes/proxies/class_context.h"

namespace proxyc::proxies {

/// With the operands on the stack as the twin takes them. `list` is the local of the pending steps
/// that it is to share.
void call_twin(ProxyEmitter& out, const Method& method, const Twin& twin,
               std::optional<unsigned> list);

/// The new Code of a method that has a twin: it passes results in, and claims what comes back.
Attribute forwarding_code(ClassContext& context, const Body& body);

/// Whether a lambda captures its maker's pending steps too.
enum class ListCapture : std::uint8_t { None, Last };

/// Returns a call site like the lambda's at `position`, but whose captures are Objects where
/// `is_wide` says. It is linked to the twin of the lambda's body, if need be through a bridge.
Instruction widen_captures(ClassContext& context, const Body& body, Position position,
                           const Method& target, const std::vector<bool>& is_wide,
                           ListCapture list);

}  // namespace proxyc::proxies
