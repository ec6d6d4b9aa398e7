// Applies a plan to one class, and checks the result.
#pragma once

#include <string>
#include <vector>

#include "passes/proxies/class_context.h"
#include "transform/stamp.h"

namespace proxyc::proxies {

/// A method that cannot take its edits.
struct Overflow {
  MethodId method;
  std::string cause;
  bool is_of_class = false;  ///< The limit is one of the class, which all its methods share.
};

struct RewrittenClass {
  Bytes bytes;                ///< Empty if the class needs no change, or if there are overflows.
  Bytes companion;            ///< Empty if the class defers no call.
  Dependencies dependencies;  ///< For sealing its stamp.
  std::vector<Overflow> overflows;
  std::vector<Outgrown> outgrown;
};

/// Throws InternalError if the new code fails the type check that the old code passes.
RewrittenClass rewrite_class(const RewriteInputs& inputs, const Class& type);

}  // namespace proxyc::proxies
