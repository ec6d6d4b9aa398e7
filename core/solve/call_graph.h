// Reachability among the input's methods.
#pragma once

#include <span>
#include <utility>

#include "core/program/class.h"

namespace proxyc {

using CallEdge = std::pair<MethodId, MethodId>;

IdVector<MethodId, bool> reachable_from(std::span<const MethodId> roots,
                                        std::span<const CallEdge> calls, std::size_t methods);

}  // namespace proxyc
