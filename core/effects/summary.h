// Sums up the effects of a method's instructions, as its callers see them.
#pragma once

#include "core/effects/body_effects.h"

namespace proxyc {

Effects summarize(const Program& program, BodyEffects& code);

}  // namespace proxyc
