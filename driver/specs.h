// The policies and the implementation of a run, and whether they fit each other and the program.
#pragma once

#include <memory>
#include <vector>

#include "driver/options.h"
#include "ispec/implementation.h"
#include "passes/qualifiers/inference.h"
#include "pspec/reader.h"
#include "report/diagnostic.h"

namespace proxyc {

struct Specs {
  std::string label;  ///< Names the policies in messages.
  std::shared_ptr<const Pspec> pspec;
  /// The pspec, unless a program has put its own policy around it. The next two are part of it.
  std::shared_ptr<const Policy> policy;
  std::vector<const IntroductionRule*> introductions;
  std::vector<const QualifierPolicy*> qualifiers;
  Implementation implementation;

  std::vector<qualifiers::Request> requests() const;
};

/// The policies of a rewrite or of plain qualifiers. This and the next two throw InputError.
Specs load_specs(const Options& options);

/// Whether the implementation can do all that the policies ask.
void check_fit(const Specs& specs);

/// Finds the Java members that the specs name. Gives the warnings about them.
std::vector<Diagnostic> bind_specs(const Program& program, Specs& specs);

void warn_of_unmatched_rules(const Specs& specs, std::vector<Diagnostic>& warnings);

}  // namespace proxyc
