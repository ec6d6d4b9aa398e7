#include "core/points_to/trace.h"

#include <algorithm>

namespace proxyc::points_to {

Exits::Exits(const PointsTo& analysis, const ObjectSet& objects) : analysis_(analysis) {
  // Reading the sets once and in order is faster than reading them for each edge.
  std::vector<bool> carriers;
  for (const SetId variable : analysis.graph().variables())
    carriers.push_back(analysis.graph()[variable].meets(objects));
  const auto carries = [&](SetId variable) { return variable && carriers[variable.index()]; };
  boost::unordered_flat_set<SetId> other_cells;
  for (const Cell& cell : analysis.heap().cells()) {
    if (carries(cell.variable)) {
      ways_[cell.variable].is_cell = true;
    } else if (!analysis.graph()[cell.variable].empty()) {
      other_cells.insert(cell.variable);
    }
  }
  for (const Edge& edge : analysis.graph().edges()) {
    if (!carries(edge.to)) continue;
    if (carries(edge.from)) ways_[edge.from].edges.push_back(&edge);
    if (other_cells.contains(edge.from)) ways_[edge.to].has_other_cell = true;
  }
  for (const Call& call : analysis.calls()) {
    for (std::size_t i = call.has_receiver() ? 1 : 0; i < call.operands.size(); ++i) {
      if (carries(call.operands[i])) ways_[call.operands[i]].arguments.push_back({&call, i});
    }
    if (!carries(call.result)) continue;
    for (const Activation* callee : call.callees) {
      if (carries(callee->result)) ways_[callee->result].callers.push_back(&call);
    }
  }
}

const Exits::Ways& Exits::operator[](SetId variable) const {
  const auto found = ways_.find(variable);
  return found != ways_.end() ? found->second : none_;
}

Trace::Trace(const Exits& exits, Subject subject)
    : exits_(exits),
      graph_(exits.analysis().graph()),
      subject_(std::move(subject)),
      is_untyped_(!subject_.objects.any_of(
          [&](ObjectId id) { return !exits.analysis().heap()[id].has_any_interface; })) {
  for (const SetId start : subject_.starts) reach({start});
  // Guesses wait, so that a path has one only if it must.
  while (!firm_work_.empty() || !guessed_work_.empty()) {
    std::deque<StateId>& work = firm_work_.empty() ? guessed_work_ : firm_work_;
    const StateId next = work.front();
    work.pop_front();
    step(next);
  }
}

/// A test for a type that the object is not known to have may be there for other objects, as an
/// answer may be for other methods.
bool Trace::is_doubtful(const Edge& edge) const {
  if (edge.cause.move != EdgeKind::Test) return edge.cause.move == EdgeKind::Answer;
  const Heap& heap = exits_.analysis().heap();
  return !subject_.objects.any_of([&](ObjectId id) {
    return !heap[id].has_any_interface || heap.surely_has_type(heap[id], graph_.type_of(edge.to));
  });
}

/// Whether a read from the heap may as well give something else.
bool Trace::may_read_another(SetId read) {
  if (is_untyped_ && exits_[read].has_other_cell) return true;
  return remembered(has_many_classes_, read,
                    [&] { return exits_.analysis().heap().has_many_classes(read); });
}

bool Trace::holds(SetId variable) const {
  return graph_[variable].meets(subject_.objects);
}

/// Whether the call may as well return what another method does.
bool Trace::has_choice(const Call& call) const {
  return is_untyped_ ? call.callees.size() > 1 : call.has_many_callees();
}

bool Trace::is_named(SetId variable) const {
  const Type type = graph_.type_of(variable);
  return type.is(Type::Kind::Reference) &&
         remembered(named_, type, [&] { return subject_.is_named_by(type); });
}

Trace::StateId Trace::reach(State state) {
  // Guesses are many, and not worth telling apart.
  if (state.is_guess && known_.contains({state.variable, StateId(), true})) return {};
  if (!holds(state.variable)) return {};
  state.is_guess = state.is_guess && !is_named(state.variable);
  if (state.is_guess) state.entry = {};
  const StateId id(states_.size());
  // All callers share the state at a parameter, which is its own entry.
  const StateId key = state.entry == id ? StateId(UINT32_MAX - 1) : state.entry;
  const auto [known, is_new] = known_.try_emplace({state.variable, key, state.is_guess}, id);
  if (!is_new) return known->second;
  states_.push_back(state);
  (state.is_guess ? guessed_work_ : firm_work_).push_back(id);
  StateId& best = best_[state.variable];
  if (!best || (states_[best].is_guess && !state.is_guess)) best = id;
  return id;
}

void Trace::step(StateId id) {
  const State state = states_[id];
  const Exits::Ways& ways = exits_[state.variable];
  for (const Edge* edge : ways.edges) {
    const bool guesses =
        state.is_guess || is_doubtful(*edge) || (ways.is_cell && may_read_another(edge->to));
    const StateId entry = state.entry && exits_[edge->to].is_cell ? StateId() : state.entry;
    reach({edge->to, entry, guesses, id, edge->cause});
  }
  for (const Exits::Argument argument : ways.arguments) enter(id, argument);
  if (ways.callers.empty()) return;
  if (!state.entry) {
    for (const Call* call : ways.callers) leave({.call = call}, id);
    return;
  }
  calls_.add_exit(state.entry, id, std::bind_front(&Trace::leave, this));
}

void Trace::enter(StateId from, Exits::Argument argument) {
  const Call& call = *argument.call;
  // A lambda may be called after the method that made it has returned.
  const Caller caller{from, argument.index < call.captured ? StateId() : states_[from].entry,
                      &call};
  const bool guesses = states_[from].is_guess || call.has_many_callees();
  for (const Activation* callee : call.callees) {
    if (argument.index >= callee->parameters.size()) continue;
    const StateId entry = reach(
        {callee->parameters[argument.index],
         StateId(states_.size()),
         guesses,
         from,
         {call.site, call.is_indirect && callee->is_lambda ? EdgeKind::Modelled : EdgeKind::Pass}});
    if (!entry || !states_[entry].entry || !holds(call.result)) continue;
    calls_.add_caller(entry, caller, std::bind_front(&Trace::leave, this));
  }
}

void Trace::leave(const Caller& caller, StateId result) {
  const Call& call = *caller.call;
  const bool guesses = states_[result].is_guess || has_choice(call);
  reach({call.result, caller.entry, guesses, result, {call.site, EdgeKind::Return}, caller.state});
}

Support Trace::at(SetId variable) const {
  const auto best = best_.find(variable);
  if (best == best_.end()) return Support::None;
  return states_[best->second].is_guess ? Support::Guess : Support::Firm;
}

std::vector<Cause> Trace::path_to(SetId variable) const {
  std::vector<Cause> causes;
  // An activation is traced once, for its first caller, and the path may have another.
  std::vector<const State*> returns;
  for (StateId id = best_.at(variable); states_[id].previous;) {
    const State& state = states_[id];
    causes.push_back(state.cause);
    if (state.caller) returns.push_back(&state);
    if (state.entry == id && !returns.empty()) {
      causes.back().site = returns.back()->cause.site;
      id = returns.back()->caller;
      returns.pop_back();
    } else {
      id = state.previous;
    }
  }
  std::ranges::reverse(causes);
  return causes;
}

std::vector<SetId> Trace::generic_variables() const {
  std::vector<SetId> variables;
  for (const State& state : states_) {
    if (!state.is_guess && !is_named(state.variable)) variables.push_back(state.variable);
  }
  return variables;
}

}  // namespace proxyc::points_to
