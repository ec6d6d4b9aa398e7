// `proxyc devirt` as a library: options in, results out, and nothing printed.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "driver/options.h"
#include "passes/devirt/flow/precision.h"
#include "report/diagnostic.h"

namespace proxyc {

struct DevirtOptions {
  devirt::Precision precision = devirt::Precision::Tsmi;
  std::vector<std::filesystem::path> plugins;  ///< Known in advance.
  std::vector<std::filesystem::path> loaded;   ///< They arrive once the calls are bound.
  bool lists_library_sites = false;
  bool lists_flows = false;
};

struct DevirtResult {
  std::string text;     ///< For the standard output.
  std::string summary;  ///< One line.
  std::vector<Diagnostic> diagnostics;

  /// The program and its solution, so that a caller who is about to exit need not free them.
  std::shared_ptr<const void> workings;
};

/// Binds the calls if there is an output to write, and writes the report if there is one. This and
/// the next throw InputError and InternalError.
DevirtResult run_devirt(const Options& options, const DevirtOptions& devirt,
                        const OutputOptions& output);

/// The IR with pairs of types.
DevirtResult dump_current_types(const Options& options, const DevirtOptions& devirt,
                                std::string_view where);

}  // namespace proxyc
