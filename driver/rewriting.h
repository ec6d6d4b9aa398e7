// A rewrite as a library: options in, results out, and nothing printed. These functions throw
// InputError and InternalError; faults in the user's program are diagnostics.
#pragma once

#include "driver/preparation.h"
#include "passes/proxies/pass.h"
#include "report/explain.h"

namespace proxyc {

/// A rewrite that has been made in memory.
struct RewriteResult {
  PreparedInput prepared;
  proxies::Rewrite proxies;
  std::vector<Diagnostic> diagnostics;
  double analysis_seconds = 0;

  const Program& program() const { return *prepared.input->program; }
  std::span<const qualifiers::Inference> plain() const { return prepared.plain.inferences; }
};

RewriteResult run_rewrite(const Options& options, Specs specs);

/// Writes the report if one is wanted, and the output unless there is an error among the
/// diagnostics. That uses up the result's changes.
void write_rewrite(RewriteResult& result, const Options& options, const OutputOptions& output);

std::vector<Explanation> explain(const RewriteResult& result, std::string_view where);

/// The IR, with its qualifiers, introductions and labels.
std::string dump(const RewriteResult& result, std::string_view where);

/// The IR alone, which needs no spec.
std::string dump_input(const Options& options, std::string_view where,
                       std::vector<Diagnostic>& warnings);

}  // namespace proxyc
