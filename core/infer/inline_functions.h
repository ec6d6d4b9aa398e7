// Some compilers copy the bytecode of an inline function, and of the classes declared in it, into
// each caller. That code must not come to need anything that proxyc adds to its class. Its markers
// take effect in the copies.
#pragma once

#include <vector>

#include "core/ir/bodies.h"
#include "core/models/models.h"

namespace proxyc {

/// The methods whose code is copied in that way.
std::vector<MethodId> find_inline_functions(const Program& program, const Bodies& bodies,
                                            const Models& models);

}  // namespace proxyc
