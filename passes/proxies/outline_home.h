// Chooses where the outline of a deferred call goes.
//
// It is private, so that the class shows nothing new, and so that the class and its companion need
// not share a loader. But a static method waits for its class's initializer, which the call that it
// stands for may not have done.
#pragma once

#include "passes/proxies/class_context.h"

namespace proxyc::proxies {

/// `locals` are those at the call.
DeferredSite::Home choose_home(const Analysis& analysis, const Body& body,
                               const Introduction& introduction, std::span<const Type> locals);

}  // namespace proxyc::proxies
