// What stood around a call in the serial program, and need not once it is deferred.
#pragma once

#include "core/hazards/hazards.h"
#include "core/hazards/pendency.h"

namespace proxyc {

std::optional<Hazard> find_left_transaction(PendingCall& call);
std::optional<Hazard> find_outlived_lock(PendingCall& call);
std::optional<Hazard> find_outlived_handler(PendingCall& call);

}  // namespace proxyc
