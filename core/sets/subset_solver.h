// Solves subset constraints over sets of objects by propagating differences (paper, 3.4). It knows
// nothing of Java: constraints that depend on the solution are added by a watcher as it grows.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <vector>

#include "core/sets/object_set.h"

namespace proxyc {

/// A set variable.
using SetId = Id<struct SetTag>;

class SubsetSolver {
 public:
  /// Told of the objects that are new in a variable, with the token given to `watch`. It may add
  /// variables and constraints.
  using Watcher = std::function<void(std::uint32_t token, const ObjectSet& added)>;

  /// Gives the object that enters a variable in place of one that is new to it. It may add
  /// variables, but no constraints.
  using Substitute = std::function<ObjectId(SetId variable, ObjectId object)>;

  /// Which variable passes on its objects next. The solution is the same.
  enum class Order : std::uint8_t {
    Arrival,
    /// One with many dependants waits, and so tells them of more objects at once.
    FewestDependants,
  };

  SubsetSolver() = default;
  explicit SubsetSolver(Order order) : order_(order) {}

  SetId add_variable();

  /// Makes sure that there are so many variables, and room for a few more.
  void resize(std::size_t variables) {
    variables_.reserve(variables + variables / 8);
    variables_.resize(variables);
  }

  // Each of these does nothing if a variable is none.

  void add(SetId to, ObjectId object) { add(to, ObjectSet(object)); }
  void add(SetId to, const ObjectSet& objects);
  void include(SetId from, SetId to);

  /// From now on `object` need not enter a variable that has `summary`, which stands for it too.
  /// All calls must name the same summary.
  void subsume(ObjectId object, ObjectId summary);

  /// From now on the objects from `first` up go through `substitute`. No id ends that.
  void substitute_from(ObjectId first, Substitute substitute);

  /// Misses the objects that the variable has already passed on.
  void watch(SetId variable, std::uint32_t token);

  /// Runs to the least fixed point, and returns true. Before a variable with many dependants it
  /// returns false instead if `has_more` does, so that more constraints can be added first.
  bool solve(const Watcher& watcher, const std::function<bool()>& has_more = {});

  const ObjectSet& operator[](SetId variable) const { return variables_[variable].all; }

  /// The objects of a variable that `solve` will not tell a watcher of again.
  ObjectSet passed_on(SetId id) const { return variables_[id].all.minus(variables_[id].pending); }

 private:
  static constexpr std::uint32_t kEnd = UINT32_MAX;

  struct Variable {
    ObjectSet all;
    ObjectSet pending;  // The part of `all` that has not been passed on.
    std::uint32_t first_superset = kEnd;
    std::uint32_t first_watch = kEnd;
    std::uint32_t dependants = 0;
  };

  /// A cell of one of the linked lists that all share one array.
  struct Cell {
    std::uint32_t value;
    std::uint32_t next;
  };

  void add_as_they_are(SetId to, const ObjectSet& objects);
  void prepend(std::uint32_t& list, std::uint32_t value);
  void schedule(SetId variable);
  std::size_t first_queue() const;

  Order order_ = Order::Arrival;
  IdVector<SetId, Variable> variables_;
  std::vector<Cell> cells_;
  std::array<std::deque<SetId>, 16> work_;  // The first that has any is served first.
  ObjectId summary_;
  ObjectSet subsumed_;
  ObjectId first_substituted_;
  Substitute substitute_;
};

}  // namespace proxyc
