// Follows the checked exceptions of deferred calls to the claims that rethrow them (paper, 4.3).
#pragma once

#include <string_view>
#include <vector>

#include "core/solve/analysis.h"

namespace proxyc {

/// A claim that may throw a checked exception somewhere that the programmer does not expect it.
struct StrayException {
  enum class Kind : std::uint8_t {
    Uncovered,       ///< No catch or throws clause covers the claim.
    ForeignHandler,  ///< It would reach a catch clause that the call did not stand under.
  };

  Kind kind;
  Label claim;
  Type exception;
  std::vector<NodeId> path;  ///< From the introduction of the call that may throw it.
  MethodId handler_method;
  Position handler = 0;
};

std::vector<StrayException> find_stray_exceptions(const Analysis& analysis,
                                                  const Capabilities& capabilities);

}  // namespace proxyc
