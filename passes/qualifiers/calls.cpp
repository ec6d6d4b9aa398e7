#include "passes/qualifiers/calls.h"

#include "passes/qualifiers/models.h"
#include "passes/qualifiers/validations.h"

namespace proxyc::qualifiers {
namespace {

using Kind = Subject::Kind;
using Moment = Probe::Moment;

struct Operand {
  CellId cell;
  Type type;
  ValueId value;  // None for what a method reference is called with.
};

/// A call by an instruction, or by a lambda or method reference that the instruction makes.
class Call {
 public:
  Call(Cells& cells, const Link& link, const Subject& subject, Targets targets,
       std::vector<Operand> operands)
      : cells_(cells),
        program_(cells.context.inputs.program),
        link_(link),
        subject_(subject),
        targets_(std::move(targets)),
        operands_(std::move(operands)),
        result_type_(program_.types().signature(subject.ref.descriptor).result) {}

  /// Gives the cell of the result.
  CellId generate() {
    for (OperandIndex i = 0; i < operands_.size(); ++i) require(i);
    result_ = cells_.make(result_type_);
    for (const Ports& callee : targets_.inside) enter(callee);
    const bool is_function = call_function();
    if (targets_.is_foreign) call_library(is_function);
    for (OperandIndex i = 0; i < operands_.size(); ++i) affect_operand(i);
    return finish_result();
  }

 private:
  bool constructs() const { return subject_.ref.name == kConstructorName; }
  bool is_receiver(OperandIndex index) const { return index == 0 && subject_.has_receiver; }

  std::optional<Probe> probe(Probe::Kind kind, Moment moment, OperandIndex index) const {
    if (index != kResultIndex && operands_[index].type.is_uninitialized()) return {};
    return cells_.probe(kind, moment, index);
  }

  bool leaves(OperandIndex index) const {
    // The class of an object that the input made is known, and with it the method that runs.
    const bool may_leave = is_receiver(index) ? targets_.is_foreign : targets_.may_be_unseen;
    return may_leave && link_.model.use(index) != Use::Ignores;
  }

  void require(OperandIndex index) {
    Operand& operand = operands_[index];
    if (!operand.cell) return;
    PlainCoercion coercion{{operand.cell, cells_.site(), nullptr, subject_.argument(index)}};
    coercion.rule = cells_.rule_for(Role::Require, coercion.subject);
    const auto try_operation = [&](Reason operation) {
      if (coercion.rule != nullptr) return;
      coercion.rule = cells_.rule_for(Role::Require, Subject::of(operation));
      coercion.subject.operation = operation;
    };
    if (is_receiver(index) && !constructs()) try_operation(Reason::Receiver);
    if (leaves(index)) try_operation(Reason::OutsideCall);
    if (coercion.rule == nullptr || cells_.rule_for(Role::Accept, coercion.subject) != nullptr)
      return;
    coercion.probe = probe(Probe::Kind::Check, Moment::Before, index);
    operand.cell = operand.value ? cells_.coerce(coercion, operand.value)
                                 : cells_.coerce(coercion, operand.type);
  }

  void enter(const Ports& callee) {
    // A signature polymorphic method has other operands than it declares.
    for (std::size_t i = 0; i < std::min<std::size_t>(operands_.size(), callee.parameters.size());
         ++i) {
      cells_.add({.from = operands_[i].cell,
                  .to = callee.parameters[i],
                  .crossing = Crossing::Enter,
                  .member = callee.method});
    }
    cells_.add({.from = callee.result,
                .to = result_,
                .crossing = Crossing::Exit,
                .member = callee.method});
  }

  bool call_function() {
    if (!targets_.may_be_unseen || link_.method == nullptr ||
        !cells_.context.targets.is_functional(*link_.method)) {
      return false;
    }
    for (const Operand& argument : std::span(operands_).subspan(1))
      cells_.flow(argument.cell, operands_.front().cell, Move::Pass, link_.method);
    cells_.flow(operands_.front().cell, result_, Move::Load, link_.method);
    return true;
  }

  void call_library(bool is_modelled) {
    const Models& models = cells_.context.inputs.policy.models();
    if (link_.model.returns && *link_.model.returns < operands_.size()) {
      cells_.flow(operands_[*link_.model.returns].cell, result_);
      is_modelled = true;
    } else if (const FlowModel* model = link_.method != nullptr
                                            ? models.flows_without_body(program_, *link_.method)
                                            : nullptr) {
      std::vector<CellId> operands;
      for (const Operand& operand : operands_) operands.push_back(operand.cell);
      apply_model(cells_, *model, *link_.method, operands, result_);
      is_modelled |= !model->flows.empty();
      if (!model->flows.empty() && subject_.has_receiver && result_) inherit();
    }
    const Transfer transfer = transfer_of_call(is_modelled);
    for (const OperandIndex from : transfer.from) {
      if (from >= operands_.size() || (from == 0 && constructs())) continue;
      for (const OperandIndex to : transfer.to) derive(from, to);
      if (!is_modelled) offer_to_lambdas(from);
    }
  }

  Transfer transfer_of_call(bool is_modelled) const {
    Transfer transfer = cells_.context.policy.transfer(program_, subject_, is_modelled);
    const std::optional<Copy>& copy = link_.model.copies;
    if (!transfer.to.empty() || !copy ||
        cells_.rule_for(Role::Transfer, Subject::of(Reason::Copy)) == nullptr)
      return transfer;
    return {{copy->from}, {copy->to}};
  }

  void inherit() {
    Probe probe = cells_.probe(Probe::Kind::Inherit, Moment::After, kResultIndex);
    probe.looks_inside = false;
    cells_.observe(operands_.front().cell, probe);
  }

  void derive(OperandIndex from, OperandIndex to) {
    if (constructs() &&
        cells_.rule_for(Role::Sanitize, Subject::of(Kind::Typed, link_.owner)) != nullptr)
      return;
    if (to == kResultIndex && constructs()) to = 0;
    if (from == to || (to != kResultIndex && to >= operands_.size())) return;
    const bool is_new = to == kResultIndex || (to == 0 && constructs());
    cells_.add({.from = operands_[from].cell,
                .to = to == kResultIndex ? result_ : operands_[to].cell,
                .move = is_new ? Move::Derive : Move::Absorb,
                .source = static_cast<std::uint8_t>(from),
                .target = static_cast<std::uint8_t>(is_new ? kResultIndex : to),
                .member = link_.method});
  }

  /// A method of which nothing is known may call the lambdas that it is given.
  void offer_to_lambdas(OperandIndex from) {
    const Body& body = cells_.body;
    for (const Operand& operand : operands_) {
      if (!operand.value || !body.is_result_of(body.identity(operand.value), Op::invokedynamic))
        continue;
      cells_.flow(operands_[from].cell, operand.cell, Move::Pass, link_.method);
    }
  }

  void affect_operand(OperandIndex index) {
    const Operand& operand = operands_[index];
    const Subject argument = subject_.argument(index);
    cells_.introduce(argument, operand.cell, probe(Probe::Kind::Mark, Moment::After, index),
                     {Channel::Written});
    if (!operand.value || operand.type.is_uninitialized()) return;
    Probe pass = cells_.probe(Probe::Kind::Clear, Moment::After, index);
    if (cells_.rule_for(Role::Sanitize, argument) != nullptr) {
      cells_.observe(operand.cell, pass);
      cells_.clean(operand.value);
    } else if (const QualifierRule* test = validation_of(cells_, cells_.position, index)) {
      pass.passes_if = test->passes_if;
      cells_.observe(operand.cell, pass);
    }
  }

  CellId finish_result() {
    if (!result_) return {};
    if (cells_.rule_for(Role::Sanitize, subject_) != nullptr) {
      const Probe clear = cells_.probe(Probe::Kind::Clear, Moment::After, kResultIndex);
      cells_.observe(result_, clear);
      for (const Operand& operand : operands_) cells_.observe(operand.cell, clear);
      return cells_.make(result_type_);
    }
    if (cells_.rule_for(Role::Sanitize, Subject::of(Kind::Typed, result_type_)) != nullptr)
      result_ = cells_.make(result_type_);
    const std::optional<Probe> mark = probe(Probe::Kind::Mark, Moment::After, kResultIndex);
    cells_.introduce(subject_, result_, mark);
    if (targets_.may_be_unseen) {
      Subject outside = subject_;
      outside.kind = Kind::Outside;
      cells_.introduce(outside, result_, mark, {Channel::Self, Channel::Held});
    }
    return result_;
  }

  Cells& cells_;
  const Program& program_;
  const Link& link_;
  const Subject subject_;
  const Targets targets_;
  std::vector<Operand> operands_;
  const Type result_type_;
  CellId result_;
};

std::vector<Operand> operands_of_instruction(const Cells& cells) {
  std::vector<Operand> operands;
  for (const ValueId value : cells.body.operands(cells.position))
    operands.push_back({cells.of(value), cells.body.type(value), value});
  return operands;
}

Operand receive(Cells& cells, CellId function, Type type) {
  const CellId parameter = cells.make(type);
  cells.flow(function, parameter, Move::Receive);
  return {parameter, type};
}

void make_lambda(Cells& cells, const Lambda& lambda) {
  const Body& body = cells.body;
  const FlowContext& context = cells.context;
  const Link& handle = context.inputs.links.of(*body.method->owner)[lambda.handle];
  const Subject subject{Kind::Result, body.pool().member(lambda.handle), handle.method,
                        lambda.kind != HandleKind::InvokeStatic};
  const CellId function = cells.define(body.result(cells.position));

  std::vector<Operand> operands = operands_of_instruction(cells);
  const Subject capture = Subject::of(Reason::Capture);
  for (OperandIndex i = 0; i < operands.size(); ++i) {
    const ValueId value = std::exchange(operands[i].value, {});
    const QualifierRule* rule = operands[i].cell ? cells.rule_for(Role::Require, capture) : nullptr;
    if (rule == nullptr) continue;
    const Probe check = cells.probe(Probe::Kind::Check, Moment::Before, i);
    operands[i].cell =
        cells.coerce({{operands[i].cell, cells.site(), rule, capture, check}}, value);
  }

  const bool constructs = lambda.kind == HandleKind::NewInvokeSpecial;
  if (constructs) operands.insert(operands.begin(), {cells.make(handle.owner), handle.owner});
  std::vector<Type> types =
      context.inputs.program.types().signature(subject.ref.descriptor).parameters;
  if (subject.has_receiver) types.insert(types.begin(), handle.owner);
  while (operands.size() < types.size())
    operands.push_back(receive(cells, function, types[operands.size()]));

  const CellId made = constructs ? operands.front().cell : CellId();
  const CellId result = Call(cells, handle, subject, context.targets.of_handle(handle, lambda.kind),
                             std::move(operands))
                            .generate();
  cells.flow(constructs ? made : result, function, Move::Yield);
}

/// Any call site but a lambda's runs code that a bootstrap method makes.
void link_call_site(Cells& cells) {
  const Body& body = cells.body;
  const ValueId value = body.result(cells.position);
  const CellId result = value ? cells.define(value) : CellId();
  const bool concatenates = body.member(cells.position).name.starts_with("makeConcat");
  const Subject operation = Subject::of(concatenates ? Reason::Concatenation : Reason::OutsideCall);
  const bool transfers = concatenates && cells.rule_for(Role::Transfer, operation) != nullptr;

  const auto operands = body.operands(cells.position);
  for (OperandIndex i = 0; i < operands.size(); ++i) {
    CellId cell = cells.of(operands[i]);
    if (const QualifierRule* rule = cell ? cells.rule_for(Role::Require, operation) : nullptr) {
      const Probe check = cells.probe(Probe::Kind::Check, Moment::Before, i);
      cell = cells.coerce({{cell, cells.site(), rule, operation, check}}, operands[i]);
    }
    if (!transfers) continue;
    cells.add({.from = cell,
               .to = result,
               .move = Move::Derive,
               .source = static_cast<std::uint8_t>(i),
               .target = kResultIndex});
  }
}

/// To a plain qualifier, a proxy is its result.
void pass_through_marker(Cells& cells, const IntroductionRule& rule) {
  const CellId operand = cells.of(cells.body.operands(cells.position)[rule.operand]);
  const CellId result = cells.define(cells.body.result(cells.position));
  cells.flow(operand, result);
  if (rule.shape == IntroductionRule::Shape::AroundValue) cells.flow(operand, result, Move::Load);
}

}  // namespace

void generate_call(Cells& cells) {
  const Body& body = cells.body;
  const SolveInputs& inputs = cells.context.inputs;
  const Position position = cells.position;
  const Link& link = inputs.links.at(body, position);
  if (link.lambda) return make_lambda(cells, *link.lambda);
  if (body.at(position).op == Op::invokedynamic) return link_call_site(cells);
  const Introduction* proxy = inputs.introductions[body.method->id].at(position);
  if (proxy != nullptr && proxy->is_bare_marker(position))
    return pass_through_marker(cells, *proxy->rule);

  const CellId result =
      Call(cells, link, subject_at(inputs.links, body, position),
           cells.context.targets.of_call(body, position), operands_of_instruction(cells))
          .generate();
  for (const ValueId value : body.results(position)) {
    const ValueId source = body.values[value].source;
    cells.bind(value, source ? cells.of(source) : result);
  }
}

void connect_callbacks(Cells& cells, const Class& type, CellId object) {
  for (const Method* callback : cells.context.targets.callbacks_of(type)) {
    const Ports& ports = cells.context.targets.ports_of(*callback);
    for (std::size_t i = 1; i < ports.parameters.size(); ++i) {
      cells.add({.from = receive(cells, object, cells.context.inputs.program.types().object()).cell,
                 .to = ports.parameters[i],
                 .crossing = Crossing::Enter,
                 .member = callback});
    }
    if (!ports.result) continue;
    const CellId result = cells.make();
    cells.add({.from = ports.result, .to = result, .crossing = Crossing::Exit, .member = callback});
    cells.flow(result, object, Move::Yield);
  }
}

}  // namespace proxyc::qualifiers
