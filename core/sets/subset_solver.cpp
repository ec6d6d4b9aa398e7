#include "core/sets/subset_solver.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace proxyc {

SetId SubsetSolver::add_variable() {
  variables_.emplace_back();
  return SetId(variables_.size() - 1);
}

void SubsetSolver::prepend(std::uint32_t& list, std::uint32_t value) {
  cells_.push_back({value, list});
  list = static_cast<std::uint32_t>(cells_.size() - 1);
}

void SubsetSolver::schedule(SetId variable) {
  const std::size_t rank =
      order_ == Order::Arrival ? 0 : std::bit_width(variables_[variable].dependants);
  work_[std::min(rank, work_.size() - 1)].push_back(variable);
}

std::size_t SubsetSolver::first_queue() const {
  const auto has_work = [](const std::deque<SetId>& queue) { return !queue.empty(); };
  return static_cast<std::size_t>(std::ranges::find_if(work_, has_work) - work_.begin());
}

void SubsetSolver::add(SetId to, const ObjectSet& objects) {
  if (!to || objects.empty()) return;
  if (!first_substituted_ || objects.last() < first_substituted_)
    return add_as_they_are(to, objects);
  ObjectSet entering;
  objects.minus(variables_[to].all).for_each([&](ObjectId id) {
    entering.insert(id < first_substituted_ ? id : substitute_(to, id));
  });
  add_as_they_are(to, entering);
}

void SubsetSolver::add_as_they_are(SetId to, const ObjectSet& objects) {
  Variable& variable = variables_[to];
  const bool was_idle = variable.pending.empty();
  const bool has_summary = summary_ && !objects.is_only(summary_) &&
                           (variable.all.contains(summary_) || objects.contains(summary_));
  if (has_summary) {
    variable.all.unite(objects.minus(subsumed_), variable.pending);
  } else {
    variable.all.unite(objects, variable.pending);
  }
  if (was_idle && !variable.pending.empty()) schedule(to);
}

void SubsetSolver::include(SetId from, SetId to) {
  if (!from || !to || from == to) return;
  prepend(variables_[from].first_superset, to.index());
  ++variables_[from].dependants;
  add(to, variables_[from].all);
}

void SubsetSolver::subsume(ObjectId object, ObjectId summary) {
  summary_ = summary;
  subsumed_.insert(object);
}

void SubsetSolver::substitute_from(ObjectId first, Substitute substitute) {
  first_substituted_ = first;
  substitute_ = std::move(substitute);
}

void SubsetSolver::watch(SetId variable, std::uint32_t token) {
  if (!variable) return;
  prepend(variables_[variable].first_watch, token);
  ++variables_[variable].dependants;
}

bool SubsetSolver::solve(const Watcher& watcher, const std::function<bool()>& has_more) {
  constexpr std::size_t kFirstCostlyQueue = 5;
  for (std::size_t rank = 0; (rank = first_queue()) < work_.size();) {
    if (rank >= kFirstCostlyQueue && has_more && has_more()) return false;
    const SetId id = work_[rank].front();
    work_[rank].pop_front();
    const ObjectSet added = std::exchange(variables_[id].pending, {});
    for (std::uint32_t at = variables_[id].first_superset; at != kEnd; at = cells_[at].next) {
      add(SetId(cells_[at].value), added);
    }
    for (std::uint32_t at = variables_[id].first_watch; at != kEnd; at = cells_[at].next) {
      watcher(cells_[at].value, added);
    }
  }
  return true;
}

}  // namespace proxyc
