// Warns of futures that gain nothing.
#pragma once

#include "passes/proxies/gains.h"
#include "passes/proxies/warnings.h"

namespace proxyc::proxies {

MarkerCounts diagnose_wasted_markers(GainContext& context, const WarningOptions& options,
                                     std::vector<Diagnostic>& out);

}  // namespace proxyc::proxies
