// Chooses the steps of one method, and the places where its list is completed.
#pragma once

#include "passes/proxies/steps/conduct.h"
#include "passes/proxies/steps/postponing.h"

namespace proxyc::proxies {

struct MethodPlan {
  Postponing postponing;
  bool hands_back = false;  ///< Steps that it has added may be pending when it returns.
  bool gives_step = false;  ///< And its result may be that of one.
  /// By position: the steps of its caller may still be pending there.
  std::vector<bool> follows_entry;

  bool has_steps() const;
};

/// `conducts` is by position.
MethodPlan plan_method(const StepContext& context, const Body& body,
                       std::span<const Conduct> conducts, Postponing::Source source);

}  // namespace proxyc::proxies
