// The least solution for a plain qualifier: all that its introductions reach, along paths on which
// each return goes back to its own call. A helper that is given a qualified value at one site
// therefore qualifies its result at no other.
#pragma once

#include <vector>

#include "passes/qualifiers/flows.h"

namespace proxyc::qualifiers {

using FactId = Id<struct FactTag>;
using FlowId = Id<struct FlowTag>;

/// One channel of a cell has the qualifier.
struct Fact {
  CellId cell;
  Channel channel = Channel::Self;
  /// The fact by which the qualifier entered the method from a caller. None if it did not.
  FactId context;
  FactId before;            ///< On the first path that was found. None for an introduction.
  FlowId flow;              ///< The last on that path; none within a cell.
  bool skips_call = false;  ///< `before` is an operand of the call that `flow` returns from.
};

/// One fact follows from another.
struct FactStep {
  FactId from;
  FactId to;
  FlowId flow;
  /// It returns to a call that may not be the one by which any given path came in.
  bool is_shared_return = false;
};

struct Reach {
  IdVector<FactId, Fact> facts;
  std::vector<FactStep> steps;
};

Reach solve_reach(const Flows& flows, const Qualifier& qualifier);

}  // namespace proxyc::qualifiers
