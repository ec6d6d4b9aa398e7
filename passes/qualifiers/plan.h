// From the solutions for plain qualifiers to the probes that implement them.
#pragma once

#include <set>
#include <span>
#include <vector>

#include "ispec/implementation.h"
#include "passes/qualifiers/inference.h"
#include "report/diagnostic.h"

namespace proxyc::qualifiers {

struct ProbePlan {
  Probes probes;
  /// Method references whose calls want probes, for which there is no room until they are spelled
  /// out.
  std::set<Site> references;
  /// The labels of qualifiers that are only reported, and the checks that have no place.
  std::vector<Diagnostic> diagnostics;
};

ProbePlan plan_probes(const Bodies& bodies, const Links& links,
                      std::span<const Inference> inferences, const Implementation& implementation);

}  // namespace proxyc::qualifiers
