// `proxyc suggest`: where a marker would pay in a program that has none. docs/suggest.md has the
// rules.
#pragma once

#include <functional>
#include "core/solve/analysis.h"
#include "passes/suggest/jfr/recording.h"
#include "pspec/batch_rules.h"
#include "report/findings.h"

namespace proxyc::suggest {

struct Request {
  Levels levels;
  std::function<bool(const Method& code, std::string_view rule)> is_silenced;
  const Recording* recording = nullptr;
  const BatchRules* batches = nullptr;  ///< Must be set.
  AnalysisOptions analysis;
};

Levels default_levels();

/// The best come first.
Findings find_suggestions(const Program& program, const Bodies& bodies, const Policy& policy,
                          const Capabilities& capabilities, const Request& request);

}  // namespace proxyc::suggest
