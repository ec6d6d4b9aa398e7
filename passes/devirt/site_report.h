// The JSON report of `proxyc devirt`.
#pragma once

#include "passes/devirt/bound_classes.h"
#include "report/diagnostic.h"

namespace proxyc::devirt {

struct ReportDetail {
  bool lists_library_sites = false;
  bool lists_flows = false;  ///< The reachable methods, and the classes of each receiver.
};

struct Results {
  const StagedAnalysis& analysis;
  std::span<const VirtualSite> sites;
  const BoundInput& bound;  ///< Empty if nothing was to be written.
  double seconds;
};

std::string report_json(const Results& results, ReportDetail detail,
                        std::span<const Diagnostic> diagnostics);

}  // namespace proxyc::devirt
