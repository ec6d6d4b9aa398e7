// The pass that makes proxies transparent: it infers where they flow, and rewrites the classes.
#pragma once

#include <chrono>
#include "core/archive/output.h"
#include "ispec/implementation.h"
#include "passes/proxies/plan.h"
#include "passes/proxies/warnings.h"

namespace proxyc::proxies {

struct PassInputs {
  const Program& program;
  const Bodies& bodies;
  const Links& links;
  const Policy& policy;
  const Implementation& implementation;
  const Probes& probes;  ///< The calls of other passes, which are emitted along with the claims.
  bool has_qualifiers;   ///< Whether a message should speak of checks too.
  WarningOptions warnings;
};

/// Refers to the inputs.
struct Rewrite {
  Analysis analysis;
  Plan plan;
  Changes changes;  ///< Not to be written if there is an error among the diagnostics.
  std::size_t classes_changed = 0;
  std::vector<Diagnostic> diagnostics;
  std::chrono::steady_clock::time_point analyzed_at;
  MarkerCounts markers;
};

/// A method that outgrows the class file format is sealed, and the analysis is repeated without
/// proxies or probes in it. Throws InputError and InternalError.
Rewrite rewrite(const PassInputs& inputs, AnalysisOptions options);

}  // namespace proxyc::proxies
