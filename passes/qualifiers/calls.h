// The constraints of calls, lambdas and string concatenation.
#pragma once

#include "passes/qualifiers/cells.h"

namespace proxyc::qualifiers {

/// For the instruction at `cells.position`, which is of Family::Invoke.
void generate_call(Cells& cells);

/// Connects a new object to the methods through which a library may call it as a function.
void connect_callbacks(Cells& cells, const Class& type, CellId object);

}  // namespace proxyc::qualifiers
