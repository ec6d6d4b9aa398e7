// A helper, or the function of a `forEach`, can put its steps on its caller's list. This tells the
// caller what the two then do.
#pragma once

#include "passes/proxies/steps/method_plan.h"

namespace proxyc::proxies {

/// A method that has been planned with its caller's list.
struct Sharer {
  const Body* body;
  std::vector<Conduct> conducts;
  MethodPlan plan;
};

/// The methods that the instruction could give a list to: the targets of a call, or the function
/// that is made for it just before.
std::span<const Target> possible_sharers(const Analysis& analysis, const Body& body,
                                         Position position);

/// Whether the instruction calls that function, for each element or at most once, and is done with
/// it then.
bool runs_function(const Analysis& analysis, const Body& body, Position position);

/// Changes the conduct of a call to that with these callees sharing the list, if they can.
void share_with(StepContext& context, const Body& body, Position position,
                std::span<const Sharer* const> callees, Conduct& conduct);

}  // namespace proxyc::proxies
