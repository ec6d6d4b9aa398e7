// Steps stay under the handlers that they stood under: none is pending where control passes to
// other handlers, and none moves past a change that a handler could see.
#pragma once

#include <vector>
#include "core/ir/body.h"

namespace proxyc::proxies {

bool have_same_handlers(const Body& body, Position first, Position second);

/// Whether one frame suits all the handlers around the instruction. Compilers see to that.
bool handlers_agree(const Body& body, Position position);

/// Whether a handler around the instruction, or the code after it, may read the local as it finds
/// it.
bool is_live_in_handler(const Body& body, Position position, unsigned slot);

}  // namespace proxyc::proxies
