// Subset constraints that may be added while they are being solved, with a record of where each
// comes from, so that an object's way to a variable can be retraced.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <deque>
#include <functional>
#include <vector>

#include "core/classfile/code.h"
#include "core/classfile/type.h"
#include "core/sets/subset_solver.h"

namespace proxyc::points_to {

/// A method in one context.
using InstanceId = Id<struct InstanceTag>;

struct InstanceSite {
  InstanceId instance;
  Position position = 0;
};

enum class EdgeKind : std::uint8_t {
  Copy,
  Test,  ///< Into the branch where a type test has passed.
  Pass,
  Return,
  Answer,  ///< From the one handler of a generated object to any call on it.
  Store,
  Load,
  Modelled,
  Bound,  ///< Between a call and its callee. The call has the record, and the graph keeps none.
};

/// The instruction behind an edge, and what it does.
struct Cause {
  InstanceSite site;
  EdgeKind move = EdgeKind::Copy;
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

  /// `declared` is the type that the code gives it, if any. It filters nothing.
  SetId add_variable(Type declared = {});
  Type type_of(SetId variable) const { return types_[variable]; }

  /// A variable that has this object and takes no other. These come before all other variables.
  SetId add_constant(ObjectId only);
  bool is_constant(SetId variable) const { return variable && variable.index() < constants_; }

  void add(SetId to, ObjectId object);
  void add(SetId to, const ObjectSet& objects);
  void include(SetId from, SetId to, Cause cause = {});

  /// For a Bound edge that the caller knows to be new, which spares a look-up.
  void include_once(SetId from, SetId to);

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
  IdRange<SetId> variables() const { return types_.ids(); }
  const std::deque<Edge>& edges() const { return edges_; }

 private:
  SubsetSolver solver_{SubsetSolver::Order::FewestDependants};
  IdVector<SetId, Type> types_;
  std::size_t constants_ = 0;
  ObjectSet none_;
  std::deque<Edge> edges_;
  boost::unordered_flat_set<std::uint64_t> connected_;
  std::deque<Watcher> watchers_;
  std::deque<std::function<void()>> deferred_;
};

}  // namespace proxyc::points_to
