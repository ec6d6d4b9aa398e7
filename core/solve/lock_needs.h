// Which proxies have a call that may need a lock before it can end.
//
// A call needs the locks that it takes, and those that outside code may take on the objects that it
// passes. It also needs whatever is needed by a proxy that it claims, and by a section that holds
// one of its locks, since another thread may be in that section. If it waits for a thread it needs
// all.
#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include <optional>
#include <vector>

#include "core/solve/analysis.h"
#include "core/solve/critical_sections.h"

namespace proxyc {

using NodeSet = boost::unordered_flat_set<NodeId>;
using NodeEdges = boost::unordered_flat_map<NodeId, std::vector<NodeId>>;

/// The instructions that ask for each lock.
struct LockWants {
  struct Use {
    MethodId method;
    Position position;  ///< kOnEntry for a synchronized method.
    /// The interface of a method reference that is made here, whose callers ask too.
    const Class* reference = nullptr;
  };
  static constexpr Position kOnEntry = UINT32_MAX;

  LockWants(const SolveInputs& inputs, const LockNames& names, const CriticalSections& sections);

  boost::unordered_flat_map<LockName, std::vector<Use>> by_lock;
  std::vector<Use> waits;
  /// A library may keep what one of these gives it, and lock it or call it during any other.
  std::vector<Use> library_calls;
  boost::unordered_flat_set<LockName> given_to_libraries;
};

struct LockFacts {
  LockFacts(const SolveInputs& inputs, const CallSites& calls);

  const SolveInputs& inputs;
  const CallSites& calls;
  LockNames names;
  CriticalSections sections;
};

/// The flows that proxies take in a solution, and the labels at which they end.
struct ProxyFlows {
  explicit ProxyFlows(const Analysis& analysis);

  NodeEdges successors;
  NodeEdges predecessors;
  boost::unordered_flat_map<NodeId, std::vector<Label>> labels;
  boost::unordered_flat_map<const Introduction*, NodeId> sources;
};

/// Answers for one solution.
class LockNeeds {
 public:
  LockNeeds(const LockFacts& facts, const LockWants& wants, const ProxyFlows& flows)
      : facts_(facts), wants_(wants), flows_(flows) {}

  /// Whether a proxy that needs the lock may reach the variable.
  bool needs(NodeId proxy, const LockName& lock);
  /// The same for the lock of any section.
  bool needs_any(NodeId proxy);

 private:
  const LockFacts& facts_;
  const LockWants& wants_;
  const ProxyFlows& flows_;
  /// Nothing for a lock that so much may wait for that `of_any_lock_` stands for it.
  boost::unordered_flat_map<LockName, std::optional<NodeSet>> by_lock_;
  std::optional<NodeSet> of_any_lock_;
};

/// Whether a claim of the proxy may have to run its call, or wait for it.
bool ends_later(const SolveInputs& inputs, const Body& body, const Introduction& introduction);

}  // namespace proxyc
