// Turns a plan into changes to the input archive.
#pragma once

#include <vector>

#include "core/archive/output.h"
#include "transform/class_rewriter.h"

namespace proxyc {

struct Rewrite {
  Changes changes;
  std::size_t classes_changed = 0;
  /// If there are any, `changes` is empty: these methods must be sealed, and the analysis repeated.
  std::vector<Outgrown> outgrown;
  std::vector<Overflow> overflows;
};

Rewrite rewrite_program(const RewriteInputs& inputs);

/// Whether a class is output of proxyc, or code that its output calls.
bool is_frozen(const Implementation& implementation, const Class& type);

}  // namespace proxyc
