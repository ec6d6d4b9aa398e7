// The errors and warnings that an analysis gives about the user's program.
#pragma once

#include <functional>
#include <vector>

#include "core/solve/analysis.h"
#include "report/diagnostic.h"

namespace proxyc::proxies {

struct WarningOptions {
  Severity uncovered_exceptions = Severity::Error;
  /// Whether the user wants to hear nothing of that rule in the method.
  std::function<bool(const Method&, std::string_view rule)> is_silenced;
};

/// Of misused markers, stray checked exceptions, hazards, and futures that gain nothing.
std::vector<Diagnostic> diagnose(const Analysis& analysis, const Capabilities& capabilities,
                                 const WarningOptions& options);

}  // namespace proxyc::proxies
