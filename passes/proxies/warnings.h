// The errors and warnings that an analysis gives about the user's program.
#pragma once

#include <functional>
#include <vector>

#include "passes/proxies/plan.h"
#include "report/diagnostic.h"

namespace proxyc::proxies {

struct WarningOptions {
  Severity uncovered_exceptions = Severity::Error;
  /// Whether the user wants to hear nothing of that rule in the method.
  std::function<bool(const Method&, std::string_view rule)> is_silenced;
};

/// Of the places that start futures.
struct MarkerCounts {
  std::size_t all = 0;
  std::size_t overlapping = 0;
};

/// Of misused markers, stray checked exceptions, hazards, and futures that gain nothing.
MarkerCounts diagnose(const Analysis& analysis, const Plan& plan,
                      const Implementation& implementation, const WarningOptions& options,
                      std::vector<Diagnostic>& out);

}  // namespace proxyc::proxies
