// Which calls are worth overlapping, and what they wait for. core/effects says what blocks.
#pragma once

#include <map>
#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// What a call names, or what the method reference that an instruction makes does.
struct Called {
  MemberRef ref;
  const Method* method;  ///< Null if it cannot be found.
};

Called called_at(const Inputs& inputs, const Body& body, Position position);

/// The effects of that, on objects as the method of the instruction names them.
Effects effects_of_call(const Inputs& inputs, const Body& body, Position position);

/// Whether it is a call that has no marker, blocks, and is made for its result.
bool is_query(const Inputs& inputs, const Body& body, Position position);

/// The same for the method reference that the instruction makes.
bool refers_to_query(const Inputs& inputs, const Body& body, Position position);

/// Whether it is the JDK's own sleep, or its wait for another thread.
bool pauses(const Inputs& inputs, const Body& body, Position position);

/// How a call comes to block.
struct Cause {
  std::vector<Site> path;  ///< The calls that it leads to, outermost first.
  double weight = 1;       ///< Less where it may well not wait, or not for long.
};

class Causes {
 public:
  explicit Causes(const Inputs& inputs) : inputs_(inputs) {}

  Cause of(Site call);

 private:
  const Cause& within(MethodId method);
  std::vector<MethodId> targets_of(Site call) const;
  double weight_of_last(Site call) const;

  const Inputs& inputs_;
  std::map<MethodId, Cause> by_method_;
  unsigned depth_ = 0;
};

}  // namespace proxyc::suggest
