#include "passes/qualifiers/statements.h"

#include "core/ir/block_walk.h"
#include "passes/qualifiers/calls.h"
#include "passes/qualifiers/defaults.h"
#include "passes/qualifiers/validations.h"

namespace proxyc::qualifiers {
namespace {

using Kind = Subject::Kind;
using Moment = Probe::Moment;

class Generator {
 public:
  Generator(const FlowContext& context, const Body& body, Flows& out)
      : context_(context),
        body_(body),
        cells_(context, body, out),
        ports_(context.targets.ports_of(*body.method)),
        last_input_(body.values.size()) {}

  void generate() {
    for (const Block& block : body_.blocks) {
      for (const ValueId phi : block.phis) phi_cells_.emplace(phi, cells_.define(phi));
    }
    for (OperandIndex i = 0; i < body_.parameters.size(); ++i) receive(i);
    enter(body_.parameters);
    walk_blocks(
        body_, [&](Position target) { flow_locals(target); },
        [&](IdRange<ValueId> phis) { enter(phis); }, [&](const Block& block) { visit(block); });
    cells_.forget();
    for (const PhiInput& input : body_.phi_inputs) {
      if (body_.has_subroutines || body_.values[input.phi].home == Home::Stack)
        cells_.flow(cells_.of(input.value), cells_.of(input.phi));
    }
  }

 private:
  Position position() const { return cells_.position; }
  ValueId operand(OperandIndex index) const { return body_.operands(position())[index]; }
  OperandIndex count() const {
    return static_cast<OperandIndex>(body_.operands(position()).size());
  }
  CellId define_result() { return cells_.define(body_.result(position())); }
  Probe mark_result() const { return cells_.probe(Probe::Kind::Mark, Moment::After, kResultIndex); }

  void receive(OperandIndex index) {
    const Method& method = *body_.method;
    const ValueId value = body_.parameters[index];
    CellId cell = cells_.define(value);
    cells_.flow(ports_.parameters[index], cell);
    if (index == 0 && method.has_receiver()) return lock_receiver(value);
    if (!cell) return;

    const Subject parameter = Subject::of(Kind::Parameter, method, index);
    const Probe mark = cells_.probe(Probe::Kind::Mark, Moment::Entry, index);
    cells_.introduce(parameter, cell, mark);
    if (context_.types.is_called_from_outside[method.id] && !method.is(kSynthetic)) {
      cells_.introduce(Subject::of(Kind::Outside, method, index), cell, mark,
                       {Channel::Self, Channel::Held});
    }
    if (const QualifierRule* rule = cells_.rule_for(Role::Require, parameter)) {
      const Probe check = cells_.probe(Probe::Kind::Check, Moment::Entry, index);
      cell = cells_.coerce({{cell, cells_.site(), rule, parameter, check}}, body_.type(value));
      cells_.bind(value, cell);
    }
  }

  void lock_receiver(ValueId receiver) {
    const Subject lock = Subject::of(Reason::Monitor);
    const QualifierRule* rule =
        body_.method->is(kSynchronized) ? cells_.rule_for(Role::Require, lock) : nullptr;
    if (rule == nullptr) return;
    const Probe check = cells_.probe(Probe::Kind::Check, Moment::Entry, 0);
    cells_.bind(receiver, cells_.coerce({{cells_.of(receiver), cells_.site(), rule, lock, check}},
                                        body_.type(receiver)));
  }

  // Locals.

  void enter(IdRange<ValueId> phis) {
    cells_.forget();
    locals_.clear();
    for (const ValueId phi : phis) hold(phi);
  }

  void hold(ValueId value) {
    if (body_.values[value].home != Home::Local) return;
    const std::size_t slot = body_.values[value].slot;
    if (slot >= locals_.size()) locals_.resize(slot + 1);
    locals_[slot] = value;
  }

  /// The locals that are the same data as `judged` arrive without the qualifier.
  void flow_locals(Position target, ValueId judged = {}) {
    if (body_.has_subroutines) return;
    for (const ValueId phi : body_.block_at(target).phis) {
      const Value& value = body_.values[phi];
      if (value.home != Home::Local) continue;
      const ValueId local = locals_[value.slot];
      const CellId from = cells_.of(local);
      if (judged && body_.identity(local) == body_.identity(judged)) {
        cells_.flow(from, phi_cells_.at(phi), Move::Cleaned);
      } else if (std::exchange(last_input_[phi], from) != from) {
        cells_.flow(from, phi_cells_.at(phi));
      }
    }
  }

  void visit(const Block& block) {
    bool locals_changed = true;
    for (Position next = block.first; next < block.end; ++next) {
      cells_.position = next;
      if (std::exchange(locals_changed, false)) {
        for (const std::uint16_t handler : block.handlers.of(body_.all_handlers))
          flow_locals(body_.code.handlers[handler].target);
      }
      visit_instruction(body_.at(next).op);
      for (const ValueId result : body_.results(next)) {
        hold(result);
        locals_changed |= body_.values[result].home == Home::Local;
      }
    }
    const std::optional<Validation> validation = validation_by_branch(cells_);
    const ValueId if_taken =
        validation && validation->passes_if_taken ? validation->value : ValueId();
    body_.code.for_each_target(body_.at(position()),
                               [&](Position target) { flow_locals(target, if_taken); });
    if (validation && !if_taken) cells_.clean(validation->value);
  }

  // Instructions.

  /// Returns the operand's cell from then on.
  CellId require(OperandIndex index, const Subject& subject, CellId cell) {
    const QualifierRule* rule = cell ? cells_.rule_for(Role::Require, subject) : nullptr;
    if (rule == nullptr) return cell;
    PlainCoercion coercion{{cell, cells_.site(), rule, subject}};
    const ValueId value = operand(index);
    if (!body_.type(value).is_uninitialized() && body_.values[value].home == Home::Stack)
      coercion.probe = cells_.probe(Probe::Kind::Check, Moment::Before, index);
    return cells_.coerce(coercion, value);
  }

  CellId require(OperandIndex index, Reason operation) {
    return require(index, Subject::of(operation), cells_.of(operand(index)));
  }

  void derive(CellId from, OperandIndex index, Reason operation, CellId to) {
    if (!from || cells_.rule_for(Role::Transfer, Subject::of(operation)) == nullptr) return;
    cells_.add({.from = from,
                .to = to,
                .move = Move::Derive,
                .source = static_cast<std::uint8_t>(index),
                .target = kResultIndex});
  }

  void visit_instruction(Op op) {
    if (op == Op::aconst_null) return cells_.introduce({Kind::Null}, define_result());
    switch (family(op)) {
      case Family::Load:
      case Family::Store:
      case Family::Shuffle:
        for (const ValueId copy : body_.results(position()))
          cells_.bind(copy, cells_.of(body_.values[copy].source));
        return;
      case Family::Constant:
      case Family::Ret:
      case Family::Subroutine: return;
      case Family::Cast: return visit_cast();
      case Family::Invoke: return generate_call(cells_);
      case Family::New: return allocate_object();
      case Family::NewArray: return allocate_array();
      case Family::Field: return op == Op::getfield || op == Op::getstatic ? read() : write();
      case Family::ArrayLoad:
      case Family::ArrayStore: return access_array(op);
      case Family::Return: return op == Op::return_ ? void() : leave();
      default: return compute(op);
    }
  }

  void compute(Op op) {
    if (op == Op::monitorexit) return;
    const ValueId value = body_.result(position());
    const CellId result = value ? define_result() : CellId();
    for (OperandIndex i = 0; i < count(); ++i) {
      const Reason operation = operation_of(op, body_.type(operand(i)));
      const CellId cell = require(i, operation);
      if (operation == Reason::Arithmetic) derive(cell, i, operation, result);
    }
  }

  /// Gives a value a new cell, which stays empty if no value of its type has the qualifier.
  void take(CellId from, Move move, const Member* member = nullptr) {
    const Subject typed = Subject::of(Kind::Typed, body_.type(body_.result(position())));
    const CellId result = define_result();
    if (from && result && cells_.rule_for(Role::Sanitize, typed) == nullptr)
      cells_.flow(from, result, move, member);
  }

  void visit_cast() { take(require(0, Reason::Downcast), Move::Same); }

  void allocate_object() {
    const Program& program = context_.inputs.program;
    const Type type =
        program.types().reference(body_.pool().class_name(body_.at(position()).index));
    const CellId object = define_result();
    cells_.introduce(Subject::of(Kind::Allocation, type), object, mark_result());
    const Class* named = program.find_in_input(type.name());
    if (named == nullptr) return;
    connect_callbacks(cells_, *named, object);
    // The JVM keeps an object that has a finalizer, to call that later.
    const QualifierRule* rule = cells_.rule_for(Role::Require, Subject::of(Reason::OutsideCall));
    for (const Class* each : program.ancestry(*named).chain()) {
      const Method* finalizer =
          rule != nullptr && each->id ? each->method("finalize", "()V") : nullptr;
      if (finalizer == nullptr) continue;
      return cells_.add(
          PlainCoercion{{object, cells_.site(), rule, Subject::of(Kind::Argument, *finalizer)}});
    }
  }

  void allocate_array() {
    const Type type = body_.type(body_.result(position()));
    const CellId array = define_result();
    std::vector<Channel> channels{Channel::Self};
    if (count() > 1) channels.push_back(Channel::Held);  // The rows are as new as the array.
    cells_.introduce(Subject::of(Kind::Allocation, type), array, mark_result(), channels);
    const Subject elements = Subject::of(Kind::UnassignedElement, type);
    if (cells_.rule_for(Role::Introduce, elements) != nullptr &&
        may_have_unassigned_elements(body_, position())) {
      cells_.introduce(elements, array, {}, {Channel::Held});
    }
  }

  void read() {
    const CellId owner = count() > 0 ? require(0, Reason::FieldAccess) : CellId();
    Subject subject = subject_at(context_.inputs.links, body_, position());
    const Field* field = context_.inputs.links.at(body_, position()).field;
    const bool is_inside = field != nullptr && field->id;
    take(is_inside ? CallTargets::cell_of(*field) : CellId(), Move::Same, field);
    const CellId result = cells_.of(body_.result(position()));
    // What a lambda or an inner class has captured is no part of it.
    if (field == nullptr || !field->is(kSynthetic)) derive(owner, 0, Reason::FieldAccess, result);
    cells_.introduce(subject, result, mark_result());
    if (is_inside && (field->is(kPrivate | kFinal) || !context_.types.is_open[field->id])) return;
    subject.kind = Kind::Outside;
    cells_.introduce(subject, result, mark_result(), {Channel::Self, Channel::Held});
  }

  void write() {
    const OperandIndex last = count() - 1;
    const CellId owner = last > 0 ? require(0, Reason::FieldAccess) : CellId();
    const CellId value = require(last, subject_at(context_.inputs.links, body_, position()),
                                 require(last, Reason::FieldStore));
    const Field* field = context_.inputs.links.at(body_, position()).field;
    if (field != nullptr && field->id) {
      cells_.flow(value, CallTargets::cell_of(*field), Move::Same, field);
    } else if (context_.policy.qualifier().is_deep) {
      cells_.flow(value, owner, Move::Store, field);
    }
  }

  void access_array(Op op) {
    const CellId array = require(0, Reason::ArrayAccess);
    require(1, Reason::Arithmetic);
    if (family(op) == Family::ArrayLoad) return take(array, Move::Load);
    cells_.flow(require(2, Reason::ElementStore), array, Move::Store);
  }

  void leave() {
    const Subject returned = Subject::of(Kind::Returned, *body_.method);
    CellId cell = require(0, returned, require(0, Reason::Return));
    const Subject escape = Subject::of(Reason::EscapingReturn);
    const QualifierRule* rule = cell ? cells_.rule_for(Role::Require, escape) : nullptr;
    if (rule != nullptr) {
      const Probe check = cells_.probe(Probe::Kind::Check, Moment::Before, 0);
      cells_.add(PlainCoercion{{cell, cells_.site(), rule, escape, check}, true});
    }
    cells_.flow(cell, ports_.result, rule != nullptr ? Move::IfPassed : Move::Same);
    if (cells_.rule_for(Role::Introduce, returned) == nullptr) return;
    cell = cells_.make(body_.type(operand(0)));
    cells_.introduce(returned, cell, cells_.probe(Probe::Kind::Mark, Moment::Before, 0));
    cells_.flow(cell, ports_.result);
  }

  const FlowContext& context_;
  const Body& body_;
  Cells cells_;
  const Ports& ports_;
  std::vector<ValueId> locals_;
  boost::container::flat_map<ValueId, CellId> phi_cells_;
  IdVector<ValueId, CellId> last_input_;  // Runs of blocks hand the same cells to one handler.
};

}  // namespace

void generate_for_method(const FlowContext& context, const Body& body, Flows& out) {
  if (!body.blocks.empty()) Generator(context, body, out).generate();
}

}  // namespace proxyc::qualifiers
