// Follows a plain qualifier through the model of a library method. All the slots of a holder count
// as one.
#pragma once

#include "core/models/flow_model.h"
#include "passes/qualifiers/cells.h"

namespace proxyc::qualifiers {

void apply_model(Cells& cells, const FlowModel& model, const Method& method,
                 std::span<const CellId> operands, CellId result);

}  // namespace proxyc::qualifiers
