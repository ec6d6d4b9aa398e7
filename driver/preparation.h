// Reads the input of a rewrite, and brings it into the form that the inference of proxies expects.
#pragma once

#include "driver/specs.h"
#include "passes/proxies/ahead/ahead_plan.h"
#include "passes/proxies/wrapper_claims.h"
#include "passes/qualifiers/plan.h"

namespace proxyc {

/// One reading of the input. Its parts refer to one another.
struct LinkedInput {
  std::vector<Diagnostic> warnings;
  std::unique_ptr<Program> program;
  Bodies bodies;
  Links links;
  AnalysisOptions choices;
};

/// The plain qualifiers of one reading.
struct PlainSolution {
  std::vector<qualifiers::Inference> inferences;
  qualifiers::ProbePlan plan;
};

struct PreparedInput {
  Specs specs;  ///< Bound to the program.
  std::vector<Diagnostic> spec_warnings;
  proxies::WrapperClaims wrapper_claims;
  std::unique_ptr<const LinkedInput> input;
  PlainSolution plain;
  proxies::AheadPlan ahead;
  proxies::LookAheadPlan streams;
};

/// Calls that name no method that a rule could match are spelled out, and the input is then read
/// again. Throws InputError.
PreparedInput prepare_input(const Options& options, Specs specs);

}  // namespace proxyc
