// Turns a plan into changes to the input archive.
#pragma once

#include <vector>

#include "core/archive/output.h"
#include "passes/proxies/class_rewriter.h"

namespace proxyc::proxies {

struct RewrittenProgram {
  Changes changes;
  std::size_t classes_changed = 0;
  std::vector<Outgrown> outgrown;

  /// If there are any, `changes` is empty: these methods must be sealed, and the analysis repeated.
  std::vector<Overflow> overflows;
};

RewrittenProgram rewrite_program(const RewriteInputs& inputs);

/// Whether a class is output of proxyc, or code that its output calls.
bool is_frozen(const Implementation& implementation, const Class& type);

}  // namespace proxyc::proxies
