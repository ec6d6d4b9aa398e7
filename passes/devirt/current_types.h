// The input's code under the types that an analysis has found for it.
#pragma once

#include "passes/devirt/stages.h"
#include "report/selection.h"

namespace proxyc::devirt {

/// The IR with pairs of types.
std::string dump_current_types(const StagedAnalysis& analysis, const Bodies& bodies,
                               const Selection& selection);

/// The paper proves that retyped code is well typed, so this throws InternalError if it is not.
void check_retyping(const StagedAnalysis& analysis, const Bodies& bodies);

}  // namespace proxyc::devirt
