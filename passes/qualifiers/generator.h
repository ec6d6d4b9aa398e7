// Generates the constraints of one plain qualifier, for the whole input.
#pragma once

#include "core/solve/set_types.h"
#include "passes/qualifiers/flows.h"

namespace proxyc::qualifiers {

Flows generate_flows(const SolveInputs& inputs, const SetTypes& types,
                     const QualifierPolicy& policy, Treatment treatment);

}  // namespace proxyc::qualifiers
