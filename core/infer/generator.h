// Generates the qualifier constraints of one method.
#pragma once

#include "core/infer/constraints.h"

namespace proxyc {

/// Reads only the numbering from `all`, and numbers extra variables from `all.first_extra`.
void generate_for_method(const ConstraintContext& context, const Constraints& all, const Body& body,
                         MethodConstraints& out);

}  // namespace proxyc
