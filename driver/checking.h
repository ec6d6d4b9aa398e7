// `proxyc check` as a library: options in, findings out, and nothing printed.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "driver/options.h"
#include "report/findings.h"

namespace proxyc {

struct CheckOptions {
  std::filesystem::path baseline;  ///< Empty for none, like the next two.
  std::filesystem::path new_baseline;
  std::filesystem::path report;
  std::size_t max_methods = 2'000'000;
};

struct CheckResult {
  Findings findings;
  std::vector<Diagnostic> diagnostics;  ///< About the run, and not the program.
  /// The program and its solution, so that a caller who is about to exit need not free them.
  std::shared_ptr<const void> workings;

  /// Whether any finding is more than a note.
  bool fails() const;
};

/// Throws InputError and InternalError.
CheckResult run_check(const Options& options, const CheckOptions& check);

/// Finds the sources of the findings, applies or writes the baseline, and writes the report.
void finish_findings(const Options& options, const CheckOptions& check, CheckResult& result);

}  // namespace proxyc
