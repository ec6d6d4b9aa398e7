// Transparency checking (paper, 5.4): the inference runs on the whole program, nothing is
// rewritten, and each coercion label in the input is a finding.
#pragma once

#include <string>
#include <vector>

#include "core/points_to/points_to.h"
#include "pspec/transparency_policy.h"
#include "report/findings.h"

namespace proxyc::check {

struct Outcome {
  Findings findings;
  std::vector<std::string> unmatched_rules;  ///< Ids of the user's sources that gave no proxy.
  /// The solution, which takes a while to free. It refers to the arguments.
  std::shared_ptr<const void> workings;
};

void add_default_levels(const TransparencyPolicy& policy, Levels& levels);

/// Throws InputError.
Outcome check_program(const Program& program, const Bodies& bodies, const Models& models,
                      const TransparencyPolicy& policy, const Levels& levels,
                      points_to::Roots roots);

}  // namespace proxyc::check
