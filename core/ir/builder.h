// Builds the IR of a method from its bytecode.
#pragma once

#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc {

/// The method must have code. Throws InputError, without naming the method.
Body build_body(const Program& program, const Method& method);

/// The locals on entry to the method.
std::vector<Type> entry_locals(const Types& types, const Method& method);

}  // namespace proxyc
