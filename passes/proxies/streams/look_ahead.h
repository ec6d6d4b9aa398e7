// Lets the calls in a stream's stage overlap; docs/streams.md has the rule. Before the analysis,
// such a stage becomes a call of the ispec's own, and its function a bridge that may give that a
// proxy.
#pragma once

#include "core/infer/introductions.h"
#include "ispec/implementation.h"
#include "report/diagnostic.h"

namespace proxyc::proxies {

/// A method, in terms that outlast another reading of the input.
struct MethodKey {
  std::string owner;
  std::string name;
  std::string descriptor;
};

struct LookAheadPlan {
  ClassOverrides classes;
  std::size_t stages = 0;

  struct Refusal {
    MethodKey method;
    MethodKey function;
    Diagnostic warning;
  };
  std::vector<Refusal> refusals;
};

LookAheadPlan plan_look_ahead(const IntroductionContext& context, const Bodies& bodies,
                              const Implementation& implementation);

MethodKey key_of(const Method& method);
const Method& method_of(const Program& program, const MethodKey& key);

}  // namespace proxyc::proxies
