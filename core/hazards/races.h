// A pending call and other code share an object, and one of them changes it.
#pragma once

#include "core/hazards/hazards.h"
#include "core/hazards/pendency.h"

namespace proxyc {

std::optional<Hazard> find_race(PendingCall& call);

}  // namespace proxyc
