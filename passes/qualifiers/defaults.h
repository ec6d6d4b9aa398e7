// Which fields and array elements may be read while they still have their default value.
#pragma once

#include "core/solve/inputs.h"

namespace proxyc::qualifiers {

/// Whether a constructor, or for a static field the class initializer, may end without having
/// assigned it.
bool may_stay_unassigned(const SolveInputs& inputs, const Field& field);

/// For an `anewarray` or a `multianewarray`: false if an initializer gives every element.
bool may_have_unassigned_elements(const Body& body, Position allocation);

}  // namespace proxyc::qualifiers
