// What one instruction is to the postponing of steps, whichever steps are pending.
#pragma once

#include "core/effects/interference.h"
#include "passes/proxies/steps/future_uses.h"

namespace proxyc::proxies {

struct Conduct {
  bool can_be_step = false;
  bool can_be_passed = false;  ///< If it has no conflict with the pending steps and calls.
  bool waits = false;          ///< For a future.
  bool starts = false;         ///< It starts a marked call, itself or in a method that it calls.
  bool is_marked_call = false;
  bool moves = false;  ///< It carries its operand on, and does not look at it.
  std::vector<PlacedTouch> touches;

  // For a call whose callee can put its steps on the caller's list. `touches` then has only what
  // the callee does without completing that list.

  std::vector<MethodId> sharers;
  std::vector<PlacedTouch> postponed;
  bool gives_step = false;  ///< Its result may be a step's.
  bool repeats = false;     ///< The callee is a function, which runs for each element.
};

/// What all the planning of steps reads.
struct StepContext {
  StepContext(const Analysis& analysis, const Implementation& implementation);

  const Analysis& analysis;
  const Implementation& implementation;
  EffectAnalysis effects;
  Interference interference{effects};
  FutureUses futures;
};

/// As if no callee shared the list.
Conduct conduct_at(StepContext& context, const Body& body, Position position);

/// Whether the instruction hands the result of a stream's function to the stage that claims it.
bool passes_to_stage(const Implementation& implementation, const Body& body, Position position);

}  // namespace proxyc::proxies
