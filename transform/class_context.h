// What the rewriting of one class's methods shares.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/classfile/attributes.h"
#include "transform/emitter.h"
#include "transform/plan.h"

namespace proxyc {

struct RewriteInputs {
  const Analysis& analysis;
  const Plan& plan;
  const Implementation& implementation;
};

/// A call that the class's companion starts.
struct DeferredSite {
  const Body* body;
  const Introduction* introduction;
  std::vector<bool> is_holder;  ///< By operand.
  std::string factory_descriptor;
  std::string outline_name;
};

struct ClassContext : RewriteInputs {
  ClassContext(const RewriteInputs& inputs, const Class& type)
      : RewriteInputs(inputs), type(type), editor(type) {}

  const Types& types() const { return analysis.program.types(); }
  Emitter emitter() { return {editor, types(), implementation}; }

  const Class& type;
  ClassEditor editor;
  std::vector<DeferredSite> deferred_sites;
  std::vector<Bootstrap> added_bootstraps;
  std::map<std::string, PoolIndex> guards;  ///< By all that their code depends on.
  /// The new code is right only together with these classes as this run leaves them.
  std::vector<const Class*> dependencies;
  /// It may hand a holder to any class that it names.
  bool has_holders = false;
};

}  // namespace proxyc
