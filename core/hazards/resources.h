// A pending call uses something whose life ends before its claim.
#pragma once

#include "core/hazards/hazards.h"
#include "core/hazards/pendency.h"

namespace proxyc {

/// A resource that is closed.
std::optional<Hazard> find_outlived_resource(PendingCall& call);

/// A connection whose transaction is committed or rolled back.
std::optional<Hazard> find_outlived_transaction(PendingCall& call);

}  // namespace proxyc
