#include "core/points_to/flow_graph.h"

namespace proxyc::points_to {

SetId FlowGraph::add_variable(Type declared) {
  types_.push_back(declared);
  return solver_.add_variable();
}

SetId FlowGraph::add_constant(ObjectId only) {
  const SetId constant = add_variable();
  solver_.add(constant, only);
  ++constants_;
  return constant;
}

void FlowGraph::add(SetId to, ObjectId object) {
  if (!is_constant(to)) solver_.add(to, object);
}

void FlowGraph::add(SetId to, const ObjectSet& objects) {
  if (!is_constant(to)) solver_.add(to, objects);
}

bool FlowGraph::connect(SetId from, SetId to, Cause cause) {
  if (!from || !to || from == to || is_constant(to)) return false;
  if (!connected_.insert(std::uint64_t{from.index()} << 32 | to.index()).second) return false;
  if (cause.move != EdgeKind::Bound) edges_.push_back({from, to, cause});
  return true;
}

void FlowGraph::include(SetId from, SetId to, Cause cause) {
  if (is_constant(from)) return add(to, solver_[from]);
  if (connect(from, to, cause)) solver_.include(from, to);
}

void FlowGraph::include_once(SetId from, SetId to) {
  if (is_constant(from)) return add(to, solver_[from]);
  if (!is_constant(to)) solver_.include(from, to);
}

void FlowGraph::watch(SetId variable, Watcher watcher) {
  if (!variable) return;
  const auto token = static_cast<std::uint32_t>(watchers_.size());
  watchers_.push_back(std::move(watcher));
  solver_.watch(variable, token);
  if (ObjectSet missed = solver_.passed_on(variable); !missed.empty()) {
    defer([this, token, missed = std::move(missed)] { watchers_[token](missed); });
  }
}

void FlowGraph::solve() {
  do {
    for (; !deferred_.empty(); deferred_.pop_front()) deferred_.front()();
    solver_.solve([this](std::uint32_t token, const ObjectSet& added) { watchers_[token](added); });
  } while (!deferred_.empty());
}

}  // namespace proxyc::points_to
