// The errors and warnings that an analysis gives about the user's program.
#pragma once

#include <vector>

#include "core/solve/analysis.h"
#include "report/diagnostic.h"

namespace proxyc::proxies {

/// no-call-to-defer and cannot-defer.
void diagnose_markers(const Analysis& analysis, std::vector<Diagnostic>& out);

/// uncovered-exception, with the given severity, and foreign-handler.
void diagnose_exceptions(const Analysis& analysis, const Capabilities& capabilities,
                         Severity uncovered, std::vector<Diagnostic>& out);

/// claimed-at-once: a future whose claim comes before any call, branch or loop.
void diagnose_early_waits(const Analysis& analysis, std::vector<Diagnostic>& out);

}  // namespace proxyc::proxies
