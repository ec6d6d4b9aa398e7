// Reads the phrases of `effects`, such as `writes receiver`.
#pragma once

#include <span>
#include "core/models/effect_model.h"

namespace proxyc {

/// Throws InputError.
EffectModel parse_effects(std::span<const Json> phrases, const MethodPattern& method);

}  // namespace proxyc
