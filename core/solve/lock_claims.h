// Keeps a proxy from being claimed under a lock that its call may need, and that was not held where
// it was made. The claim would deadlock, where the serial call had ended long before.
//
// The proxy is claimed at the last step before the lock: in its local before the acquisition, as
// the argument of a synchronized method, or where it is put into the lambda, field or holder that
// would carry it in. A proxy that only passes through a section is left alone.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "core/solve/analysis.h"
#include "core/solve/recursion.h"

namespace proxyc {

class LockAnalysis {
 public:
  LockAnalysis(const SolveInputs& inputs, const CallSites& calls, const Cycles& cycles);
  ~LockAnalysis();

  /// The claims that a solution lacks. Each may itself be under another lock, so it must be asked
  /// again of the next solution.
  std::vector<std::pair<MethodId, LockClaim>> find_claims(const Analysis& analysis);

  /// Null if no proxy's call can end later than it stands.
  std::unique_ptr<const CriticalSections> take_sections() &&;

  struct Knowledge;

 private:
  const Cycles& cycles_;
  std::unique_ptr<Knowledge> knowledge_;  // Null if no claim can wait.
};

}  // namespace proxyc
