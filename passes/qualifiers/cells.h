// The cells of one method, and the constraints on them, while its code is walked.
#pragma once

#include <boost/container/flat_map.hpp>

#include "passes/qualifiers/targets.h"

namespace proxyc::qualifiers {

struct FlowContext {
  const SolveInputs& inputs;
  const SetTypes& types;
  const CallTargets& targets;
  const QualifierPolicy& policy;
  Treatment treatment;
  /// Each method numbers its own cells from here, as if it were the only one.
  std::uint32_t first_own_cell = 0;
};

/// No cell at all stands for a value that cannot have the qualifier, and holds nothing that has.
class Cells {
 public:
  Cells(const FlowContext& context, const Body& body, Flows& out);

  const FlowContext& context;
  const Body& body;
  Position position = 0;  ///< Must not go back.

  Site site() const { return {body.method->id, position}; }
  const QualifierRule* rule_for(Role role, const Subject& subject) const;

  /// A new cell, if a value of the type can have one.
  CellId make(Type type);
  CellId make() { return make(context.inputs.program.types().object()); }

  /// The cell that a value has at this point.
  CellId of(ValueId value) const;
  void bind(ValueId value, CellId cell) { cells_[value] = cell; }

  /// Gives a value a new cell, and returns that.
  CellId define(ValueId value) { return cells_[value] = make(body.type(value)); }

  void add(CellFlow flow);
  void flow(CellId from, CellId to, Move move = Move::Same, const Member* member = nullptr) {
    add({.from = from, .to = to, .move = move, .member = member});
  }

  /// A cell for the same object, without the qualifier.
  CellId cleaned(CellId cell, Type type);

  /// Cleans the value, and all that are the same data, until `forget`.
  void clean(ValueId value);
  void forget() { cleaned_.clear(); }

  Probe probe(Probe::Kind kind, Probe::Moment moment, OperandIndex subject) const;
  void observe(CellId cell, Probe probe);

  /// Lets the qualifier into the cell, if a rule says so.
  void introduce(const Subject& subject, CellId cell, std::optional<Probe> mark = {},
                 std::vector<Channel> channels = {Channel::Self});

  /// Returns the cell that the value has once it has been coerced.
  CellId coerce(const PlainCoercion& coercion, Type type);

  /// The same, with the effect on the variable that the treatment allows.
  CellId coerce(const PlainCoercion& coercion, ValueId value);

  /// Records a coercion after which the value keeps its cell.
  void add(const PlainCoercion& coercion) { out_.coercions.push_back(coercion); }

 private:
  Flows& out_;
  IdVector<ValueId, CellId> cells_;
  boost::container::flat_map<ValueId, CellId> cleaned_;  // By identity.
};

}  // namespace proxyc::qualifiers
