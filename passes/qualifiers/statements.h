// The constraints of one method's code.
#pragma once

#include "passes/qualifiers/cells.h"

namespace proxyc::qualifiers {

/// `out` gets the method's own cells and constraints.
void generate_for_method(const FlowContext& context, const Body& body, Flows& out);

}  // namespace proxyc::qualifiers
