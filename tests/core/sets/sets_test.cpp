#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "core/sets/subset_solver.h"

namespace proxyc {
namespace {

// Every run tries the same inputs, unless the environment names another seed.
[[maybe_unused]] const int kSeeded = setenv("RC_PARAMS", "seed=1 max_success=300", 0);

using Model = std::set<unsigned>;
using Numbers = std::vector<unsigned>;

unsigned below(unsigned limit) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0U, limit));
}

/// In the order of the visit, so that a comparison checks the order too.
Numbers listed(const ObjectSet& set) {
  Numbers numbers;
  set.for_each([&](ObjectId object) { numbers.push_back(object.index()); });
  return numbers;
}

Numbers listed(const Model& model) {
  return {model.begin(), model.end()};
}

std::pair<ObjectSet, Model> any_set(unsigned limit) {
  std::pair<ObjectSet, Model> both;
  for (unsigned remaining = below(30); remaining > 0; --remaining) {
    const unsigned number = below(limit);
    both.first.insert(ObjectId(number));
    both.second.insert(number);
  }
  return both;
}

RC_GTEST_PROP(ObjectSet, BehavesLikeAnOrderedSet, ()) {
  const unsigned limit = 4U << below(12);
  auto [left, left_model] = any_set(limit);
  const auto [right, right_model] = any_set(limit);

  Numbers shared;
  Numbers only_left;
  for (const unsigned number : left_model) {
    RC_ASSERT(right.contains(ObjectId(number)) == right_model.contains(number));
    (right_model.contains(number) ? shared : only_left).push_back(number);
  }
  RC_ASSERT(listed(left.intersection(right)) == shared);
  RC_ASSERT(left.intersection(right).empty() == shared.empty());
  RC_ASSERT(listed(left.minus(right)) == only_left);
  RC_ASSERT(left.minus(right).empty() == only_left.empty());

  ObjectSet copy = right;
  ObjectSet added;
  copy.unite(left, added);
  RC_ASSERT(listed(added) == only_left);
  RC_ASSERT(listed(right) == listed(right_model));

  left.unite(right);
  left_model.insert(right_model.begin(), right_model.end());
  RC_ASSERT(listed(left) == listed(left_model));
  RC_ASSERT(listed(copy) == listed(left_model));
}

TEST(SubsetSolver, PausesForMoreConstraintsBeforeAVariableWithManyDependants) {
  SubsetSolver solver(SubsetSolver::Order::FewestDependants);
  const SetId hub = solver.add_variable();
  SetId last;
  for (int i = 0; i < 100; ++i) solver.include(hub, last = solver.add_variable());
  solver.add(hub, ObjectId(7));

  EXPECT_FALSE(solver.solve({}, [] { return true; }));
  EXPECT_TRUE(solver[last].empty());
  EXPECT_TRUE(solver.solve({}, [] { return false; }));
  EXPECT_TRUE(solver[last].is_only(ObjectId(7)));
}

struct Edge {
  unsigned from;
  unsigned to;
};

/// Each of `loads` includes in `to` the variable that each object of `from` stands for, as a read
/// of a field does.
struct Problem {
  std::vector<Model> initial;
  std::vector<Edge> subsets;
  std::vector<Edge> loads;

  unsigned variable_of(unsigned object) const { return object % initial.size(); }
};

Problem any_problem() {
  const unsigned size = 1 + below(20);
  Problem problem{.initial = std::vector<Model>(size)};
  for (unsigned n = below(12); n > 0; --n) problem.initial[below(size)].insert(below(300));
  for (unsigned n = below(25); n > 0; --n) problem.subsets.push_back({below(size), below(size)});
  for (unsigned n = below(6); n > 0; --n) problem.loads.push_back({below(size), below(size)});
  return problem;
}

std::vector<Model> naive_solution(const Problem& problem) {
  std::vector<Model> sets = problem.initial;
  for (std::vector<Model> before; before != sets;) {
    before = sets;
    for (const auto [from, to] : problem.subsets) sets[to].merge(Model(before[from]));
    for (const auto [from, to] : problem.loads) {
      for (const unsigned object : before[from]) {
        sets[to].merge(Model(before[problem.variable_of(object)]));
      }
    }
  }
  return sets;
}

RC_GTEST_PROP(SubsetSolver, FindsTheLeastFixedPointAndTellsAWatcherOfEachObjectOnce, ()) {
  const Problem problem = any_problem();
  SubsetSolver solver;
  for (const Model& objects : problem.initial) {
    const SetId variable = solver.add_variable();
    for (const unsigned object : objects) solver.add(variable, ObjectId(object));
  }
  for (const auto [from, to] : problem.subsets) solver.include(SetId(from), SetId(to));
  for (unsigned i = 0; i < problem.loads.size(); ++i) solver.watch(SetId(problem.loads[i].from), i);

  std::vector<Numbers> told(problem.loads.size());
  solver.solve([&](std::uint32_t load, const ObjectSet& added) {
    for (const unsigned object : listed(added)) {
      told[load].push_back(object);
      solver.add_variable();  // The solver's tables may move under a watcher.
      solver.include(SetId(problem.variable_of(object)), SetId(problem.loads[load].to));
    }
  });

  const std::vector<Model> expected = naive_solution(problem);
  for (unsigned i = 0; i < expected.size(); ++i) {
    RC_ASSERT(listed(solver[SetId(i)]) == listed(expected[i]));
  }
  for (unsigned i = 0; i < told.size(); ++i) {
    std::ranges::sort(told[i]);
    RC_ASSERT(told[i] == listed(expected[problem.loads[i].from]));
  }
}

TEST(SubsetSolver, IgnoresConstraintsOnNoVariable) {
  SubsetSolver solver;
  const SetId variable = solver.add_variable();
  solver.add(SetId(), ObjectId(1));
  solver.include(SetId(), variable);
  solver.include(variable, SetId());
  solver.watch(SetId(), 0);
  solver.add(variable, ObjectId(2));
  solver.solve([](std::uint32_t, const ObjectSet&) { FAIL(); });
  EXPECT_EQ(listed(solver[variable]), Numbers{2});
}

}  // namespace
}  // namespace proxyc
