// Binds the calls of the whole input.
#pragma once

#include "core/archive/output.h"
#include "passes/devirt/bindings.h"

namespace proxyc::devirt {

struct BoundInput {
  std::vector<Binding> bindings;  ///< For each site of the application.
  Changes changes;
  std::size_t classes_changed = 0;
  std::size_t twins = 0;
};

/// A class that would outgrow the format, or that does not verify as it is, is left alone.
BoundInput bind_calls(const StagedAnalysis& analysis, const Bodies& bodies,
                      std::span<const VirtualSite> sites);

}  // namespace proxyc::devirt
