// A future that can fail, and a path that ends normally without claiming it.
#pragma once

#include "core/hazards/hazards.h"
#include "core/hazards/pendency.h"

namespace proxyc {

std::optional<Hazard> find_unclaimed(PendingCall& call);

}  // namespace proxyc
