// The calls whose results follow from a model, and not from the method's body.
#pragma once

#include "core/models/call_model.h"

namespace proxyc::devirt {

bool has_intrinsic_result(const Intrinsic& intrinsic);

}  // namespace proxyc::devirt
