// Set variables over the universe, with the constraints that Java adds to plain inclusion: casts,
// arrays, and the set of all the instances of a type.
#pragma once

#include <functional>

#include "core/sets/subset_solver.h"
#include "passes/devirt/flow/universe.h"

namespace proxyc::devirt {

class FlowSets {
 public:
  /// Told of the new objects of a variable, with the token given to `watch`.
  using Watcher = SubsetSolver::Watcher;

  FlowSets(const Program& program, Universe& universe, Watcher watcher)
      : program_(program), universe_(universe), watcher_(std::move(watcher)) {}

  SetId fresh() { return solver_.add_variable(); }
  void add(SetId to, ObjectId object) { solver_.add(to, object); }
  void include(SetId from, SetId to) { solver_.include(from, to); }
  void equate(SetId left, SetId right);

  /// The watcher hears of every object of the variable once, of some perhaps before this returns.
  void watch(SetId variable, std::uint32_t token) { watch(variable, Watch::Client, token); }

  /// Returns whether the object is new.
  bool instantiate(ObjectId object);

  // The variables that these return are shared, and nothing else may flow into them.

  SetId only(ObjectId object);
  SetId instances(Type type);
  SetId filtered(SetId from, Type type);
  SetId elements_of(SetId arrays);

  void store_element(SetId arrays, SetId from);

  /// As SubsetSolver::solve.
  bool solve(const std::function<bool()>& has_more);

  const ObjectSet& operator[](SetId variable) const { return solver_[variable]; }

 private:
  enum class Watch : std::uint8_t { Client, Filter, Load, Store };

  struct Filter {
    const ObjectSet* subtypes;
    SetId to;
  };

  void watch(SetId variable, Watch kind, std::uint32_t index);
  void notify(std::uint32_t token, const ObjectSet& added);
  ObjectSet arrays_among(const ObjectSet& objects);
  SetId elements(ObjectId array);

  const Program& program_;
  Universe& universe_;
  Watcher watcher_;
  SubsetSolver solver_{SubsetSolver::Order::FewestDependants};

  ObjectSet instantiated_;
  std::vector<Filter> filters_;
  boost::unordered_flat_map<ObjectId, SetId> singletons_;
  boost::unordered_flat_map<ObjectId, SetId> elements_;
  boost::unordered_flat_map<TypeId, SetId> instances_;
  boost::unordered_flat_map<std::pair<SetId, Type>, SetId> filtered_;
  boost::unordered_flat_map<SetId, SetId> loaded_;
  boost::unordered_flat_map<SetId, SetId> stored_;
};

}  // namespace proxyc::devirt
