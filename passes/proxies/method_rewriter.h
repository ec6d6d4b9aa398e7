// Rewrites the code of one method by editing its instruction list.
#pragma once

#include "passes/proxies/class_context.h"

namespace proxyc::proxies {

/// The new Code attribute: the twin's if the method has one, and otherwise its own. Frames are
/// derived from the old ones, so no common superclass is ever guessed. Throws LimitExceeded.
Attribute rewrite_code(ClassContext& context, const Body& body);

}  // namespace proxyc::proxies
