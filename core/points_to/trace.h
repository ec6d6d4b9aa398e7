// Follows some objects through a solution, more strictly than the solver did: a result goes back
// only to the call that passed the object in, and each step that is no more than a guess is marked.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/points_to/points_to.h"
#include "core/reach/call_matcher.h"

namespace proxyc::points_to {

/// How well a trace bears out that its object gets to a variable.
enum class Support : std::uint8_t {
  None,  ///< Only by leaving a method for another caller than the one that it came from.
  /// On its way it was read from a field that holds more than 16 classes, or passed a call with
  /// more than 16 targets, and no declared type since then has named it.
  Guess,
  Firm,
};

/// The ways out of each variable that has one of some objects.
class Exits {
 public:
  struct Argument {
    const Call* call;
    std::size_t index;
  };

  struct Ways {
    std::vector<const Edge*> edges;
    std::vector<Argument> arguments;
    std::vector<const Call*> callers;  ///< If it is the result of an activation.
    bool is_cell = false;
    bool has_other_cell = false;  ///< It is also read from a cell that has none of the objects.
  };

  Exits(const PointsTo& analysis, const ObjectSet& objects);

  const PointsTo& analysis() const { return analysis_; }
  const Ways& operator[](SetId variable) const;

 private:
  const PointsTo& analysis_;
  boost::unordered_flat_map<SetId, Ways> ways_;
  const Ways none_;
};

/// Calls and returns are matched, and the heap is as the solution has it.
class Trace {
 public:
  struct Subject {
    ObjectSet objects;
    std::vector<SetId> starts;
    /// Whether code that declares this type expects such an object, and not just any.
    std::function<bool(Type)> is_named_by;
  };

  Trace(const Exits& exits, Subject subject);

  Support at(SetId variable) const;

  /// The steps of a short path that gives the variable its support, which must not be None.
  std::vector<Cause> path_to(SetId variable) const;

  /// The variables that have firm support, though their types do not name the objects.
  std::vector<SetId> generic_variables() const;

 private:
  using StateId = Id<struct StateTag>;

  struct State {
    SetId variable;
    StateId entry;  ///< At the parameter that it came in by. None if any caller may receive it.
    bool is_guess = false;
    StateId previous;
    Cause cause;
    StateId caller;  ///< After a return to the call that passed it in, the state before that call.
  };

  struct Caller {
    StateId state;
    StateId entry;
    const Call* call;
  };

  bool has_choice(const Call& call) const;
  bool is_doubtful(const Edge& edge) const;
  bool may_read_another(SetId read);
  bool holds(SetId variable) const;
  bool is_named(SetId variable) const;
  void step(StateId id);
  void enter(StateId from, Exits::Argument argument);
  void leave(const Caller& caller, StateId result);
  StateId reach(State state);

  const Exits& exits_;
  const FlowGraph& graph_;
  const Subject subject_;
  /// No cast rules out a wrong way for an object that may have any interface, so that for it any
  /// choice is a guess.
  const bool is_untyped_;
  IdVector<StateId, State> states_;
  std::deque<StateId> firm_work_;
  std::deque<StateId> guessed_work_;
  boost::unordered_flat_map<std::tuple<SetId, StateId, bool>, StateId> known_;
  boost::unordered_flat_map<SetId, StateId> best_;
  CallMatcher<StateId, Caller> calls_;
  boost::unordered_flat_map<SetId, bool> has_many_classes_;
  mutable boost::unordered_flat_map<Type, bool> named_;
};

}  // namespace proxyc::points_to
