// Subset constraints that may be added while they are being solved, with a record of where each
// comes from, so that an object's way to a variable can be retraced.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <deque>
#include <functional>
#include <vector>

#include "core/classfile/code.h"
#include "core/solve/subset_solver.h"

namespace proxyc::whole {

/// A method in one context.
using InstanceId = Id<struct InstanceTag>;

struct Site {
  InstanceId instance;
  Position position = 0;
};

enum class Move : std::uint8_t { Copy, Pass, Return, Store, Load, Modelled };

/// The instruction behind an edge, and what it does.
struct Cause {
  Site site;
  Move move = Move::Copy;
};

struct Edge {
  SetId from;
  SetId to;
  Cause cause;
};

/// Each member ignores a variable that is none.
class FlowGraph {
 public:
  using Watcher = std::function<void(const ObjectSet& added)>;

  SetId add_variable() { return solver_.add_variable(); }

  /// A variable that has this object and takes no other. There may be only one.
  SetId add_constant(ObjectId only);

  void add(SetId to, ObjectId object);
  void add(SetId to, const ObjectSet& objects);
  void include(SetId from, SetId to, Cause cause = {});

  /// Records an edge that the caller sees to itself. Returns whether it is new.
  bool connect(SetId from, SetId to, Cause cause);

  void watch(SetId variable, Watcher watcher);

  template <typename Visit>
  void watch_each(SetId variable, Visit visit) {
    watch(variable, [visit](const ObjectSet& added) { added.for_each(visit); });
  }

  /// Runs `work` from `solve`, which keeps the stack shallow.
  void defer(std::function<void()> work) { deferred_.push_back(std::move(work)); }

  void solve();

  const ObjectSet& operator[](SetId variable) const { return variable ? solver_[variable] : none_; }
  const std::deque<Edge>& edges() const { return edges_; }

 private:
  SubsetSolver solver_;
  SetId constant_;
  ObjectSet none_;
  std::deque<Edge> edges_;
  boost::unordered_flat_set<std::uint64_t> connected_;
  std::deque<Watcher> watchers_;
  std::deque<std::function<void()>> deferred_;
};

}  // namespace proxyc::whole
