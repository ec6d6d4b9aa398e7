// Reads the text of a flow, such as `arg0.apply(receiver.element) -> result`.
#pragma once

#include "core/models/flow_model.h"
#include "core/spec/json.h"

namespace proxyc {

/// `model` has the objects that the flow may name. Throws InputError.
ModelFlow parse_flow(const Json& text, const FlowModel& model);

}  // namespace proxyc
