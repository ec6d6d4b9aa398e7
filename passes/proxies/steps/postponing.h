// Finds the steps that can be put off so that later marked calls start sooner, and where they must
// have run. docs/steps.md has the rule.
#pragma once

#include <map>
#include "core/solve/analysis.h"
#include "ispec/implementation.h"

namespace proxyc::proxies {

/// What happens to one method's list of pending steps.
struct Postponing {
  enum class Role : std::uint8_t {
    None,
    Step,
    Shares,  ///< The instruction gives the list to its callee, which may add to it.
  };

  struct Point {
    Role role = Role::None;
    bool is_pending = false;  ///< The list may have steps when the instruction is reached.
    bool completes = false;   ///< The list is completed first.

    bool leaves_pending() const { return role != Role::None || (is_pending && !completes); }
  };

  enum class Source : std::uint8_t {
    Own,
    Caller,  ///< The method's twin takes the list as one more parameter.
    Stage,   ///< The method is a stream's function, whose last parameter is the list.
  };

  Source source = Source::Own;
  std::vector<Point> points;  ///< By position.
};

using Postponings = std::map<MethodId, Postponing>;

/// From an analysis without them, whose claims show which instructions would wait.
Postponings find_postponings(const Analysis& analysis, const Implementation& implementation);

}  // namespace proxyc::proxies
