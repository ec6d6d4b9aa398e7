#include "core/sets/subset_solver.h"

#include <gtest/gtest.h>

#include <array>
#include <bitset>

#include "tests/properties/choice.h"

namespace proxyc {
namespace {

constexpr unsigned kVariables = 10;
constexpr unsigned kObjects = 200;
constexpr unsigned kSummary = 0;

using Objects = std::bitset<kObjects>;

/// The solver and a naive fixed point, which are given the same constraints.
class Both {
 public:
  Both() {
    for (unsigned i = 0; i < kVariables; ++i) solver_.add_variable();
  }

  void add_any_constraint() {
    const unsigned variable = below(kVariables);
    const unsigned object = one_in(8) ? kSummary : 1 + below(11) * 17;
    if (one_in(2)) {
      const unsigned to = below(kVariables);
      solver_.include(SetId(variable), SetId(to));
      subsets_.emplace_back(variable, to);
    } else if (object != kSummary && one_in(4)) {
      solver_.subsume(ObjectId(object), ObjectId(kSummary));
      subsumed_.set(object);
    } else {
      solver_.add(SetId(variable), ObjectId(object));
      sets_[variable].set(object);
    }
  }

  bool agree() {
    solver_.solve([](std::uint32_t, const ObjectSet&) {});
    for (unsigned round = 0; round < kVariables; ++round) {
      for (const auto& [from, to] : subsets_) sets_[to] |= sets_[from];
    }
    for (unsigned i = 0; i < kVariables; ++i) {
      Objects found;
      solver_[SetId(i)].for_each([&](ObjectId object) { found.set(object.index()); });
      if (meaning(found) != meaning(sets_[i])) return false;
    }
    return true;
  }

 private:
  Objects meaning(Objects set) const { return set[kSummary] ? set | subsumed_ : set; }

  SubsetSolver solver_;
  std::array<Objects, kVariables> sets_;
  std::vector<std::pair<unsigned, unsigned>> subsets_;
  Objects subsumed_;
};

TEST(NaiveFixedPoint, AgreesWithTheSubsetSolverAsConstraintsAndSummariesArrive) {
  for_all_choices([] {
    Both both;
    for (int batch = 0; batch < 4; ++batch) {
      for (unsigned left = below(15); left > 0; --left) both.add_any_constraint();
      if (!both.agree()) return "the sets differ";
    }
    return "";
  });
}

}  // namespace
}  // namespace proxyc
