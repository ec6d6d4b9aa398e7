// Deferred calls. Each is outlined into a synthetic method of its own class, where it keeps its
// access rights, its caller and its source line. One companion class, which extends the
// implementation's call class, carries the operands of all the class's deferred calls to those
// methods.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "passes/proxies/class_context.h"

namespace proxyc::proxies {

/// Emits code that replaces the call's operands, wide where `is_wide` says, with a call object.
void defer_call(ClassContext& context, ProxyEmitter& out, const Body& body,
                const Introduction& introduction, const std::vector<bool>& is_wide,
                std::vector<bool> is_holder);

/// Emits what a marker around a function stands for: it takes the marker's operands, and leaves the
/// function's result.
void call_function(const Program& program, Emitter& out, const Body& body,
                   const Introduction& introduction);

/// Adds the outlined methods, and returns the companion. Null if the class defers no call.
std::unique_ptr<ClassEditor> finish_deferred_calls(ClassContext& context);

}  // namespace proxyc::proxies
