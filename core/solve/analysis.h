// Proxy inference for a whole program, from IR to labels.
#pragma once

#include <memory>
#include <vector>

#include "core/infer/constraints.h"
#include "core/solve/critical_sections.h"
#include "core/solve/qualifiers.h"

namespace proxyc {

struct AnalysisOptions {
  bool flow_sensitive = true;
  std::vector<const Class*> entries;
  SealedMethods sealed;
  std::function<void(std::string_view)> on_stage = [](std::string_view) {};
  Steps steps;
};

/// The result of each stage. It refers to the program, the bodies and the links.
struct Analysis {
  const Program& program;
  const Bodies& bodies;
  const Links& links;
  const Policy& policy;
  bool is_closed_world;  ///< The entry points were named.
  Introductions introductions;
  Probes probes;
  Places places;
  Constraints constraints;
  Solution solution;
  std::size_t reachable_methods = 0;
  std::unique_ptr<const CallSites> calls;
  /// Null if no proxy's call can end later than it stands.
  std::unique_ptr<const CriticalSections> sections;

  bool is_proxy(MethodId method, ValueId value) const {
    return solution.is_proxy(constraints.methods[method].node(value));
  }

  bool holds_proxies(HolderId holder) const {
    return solution.is_proxy(constraints.elements(holder));
  }

  /// Whether any of the holders that a method lists does.
  bool holds_proxies(MethodId method, Slice holders) const;

  /// Whether the method takes or gives a proxy, or gives a holder of them.
  bool needs_twin(MethodId method) const;

  /// Whether a value or a field of the class may be a proxy.
  bool has_proxies(const Class& type) const;
};

Analysis analyze(const Program& program, const Bodies& bodies, const Links& links,
                 const Policy& policy, const Capabilities& capabilities,
                 const AnalysisOptions& options, Probes probes = {});

}  // namespace proxyc
