#include "core/solve/set_constraints.h"

#include <algorithm>
#include <atomic>

#include "core/base/parallel.h"

namespace proxyc {
namespace {

using Kind = SetStep::Kind;

const SetId kUnknown = SetTypes::only(kUnknownObject);

/// Whether a value of this type can refer to an object that is told apart from the unknown one.
bool is_tracked(const Program& program, Type type) {
  if (type.is_uninitialized() || type == kUnknownReference || type.is_array()) return true;
  if (!type.is(Type::Kind::Reference)) return false;
  const Class* named = program.find(type);
  return named == nullptr || named->id || !named->is(kFinal);
}

std::vector<unsigned> find_returned_parameters(const Body& body) {
  std::vector<unsigned> returned;
  for (const Block& block : body.blocks) {
    if (block.entry == Entry::Unreachable || body.at(block.end - 1).op != Op::areturn) continue;
    const std::optional<unsigned> index =
        body.parameter_index(body.operands(block.end - 1).front());
    if (index && std::ranges::count(returned, *index) == 0) returned.push_back(*index);
  }
  return returned;
}

class ClassReader {
 public:
  ClassReader(const SolveInputs& inputs, const Exposure& exposure, SetTypes& types,
              std::atomic<std::uint32_t>& variables, SetConstraints& out)
      : inputs_(inputs),
        program_(inputs.program),
        exposure_(exposure),
        types_(types),
        variables_(variables),
        out_(out) {}

  void read(const Class& type) {
    for (const Method& method : type.methods) {
      body_ = &inputs_.bodies[method.id];
      first_step_ = out_.steps.size();
      types_.returned_parameters[method.id] = find_returned_parameters(*body_);
      number_variables();
      read_body();
    }
    const SetId* next = out_.operands.data();
    for (SetStep& step : out_.steps)
      step.first_operand = std::exchange(next, next + step.operand_count);
  }

 private:
  MethodId method() const { return body_->method->id; }
  const Link& link(Position position) const { return inputs_.links.at(*body_, position); }
  SetId variable(ValueId value) const { return types_.variable(*body_, value); }

  bool is_followed_field(const Field* field) const {
    return field != nullptr && field->id && !exposure_.fields[field->id].reason;
  }

  bool is_marker(Position position) const {
    const Introduction* introduction = inputs_.introductions[method()].at(position);
    return introduction != nullptr && introduction->is_bare_marker(position);
  }

  /// The variable that an instruction's result is sure to equal, if there is one.
  SetId shared_variable(Position position) const {
    const Instruction& instruction = body_->at(position);
    switch (family(instruction.op)) {
      case Family::Constant: return kUnknown;
      case Family::Field: {
        const Field* field = link(position).field;
        return is_followed_field(field) ? types_.fields[field->id] : kUnknown;
      }
      case Family::New: {
        const std::string_view name = body_->pool().class_name(instruction.index);
        const Class* type = program_.find(name);
        if (type != nullptr && type->id) return SetTypes::only(Objects::instance(*type));
        return inputs_.policy.models().container(name) == nullptr ? kUnknown : SetId();
      }
      default: return {};
    }
  }

  void number_variables() {
    SetId* by_value = types_.by_value.data() + types_.first_value[method()];
    own_.clear();
    for (const ValueId id : body_->values.ids()) {
      const Value& value = body_->values[id];
      if (value.origin != id || !is_tracked(program_, value.type)) continue;
      if (!value.is_phi) by_value[id.index()] = shared_variable(value.position);
      if (!by_value[id.index()]) own_.push_back(&by_value[id.index()]);
    }
    if (is_tracked(program_, program_.types().signature(body_->method->descriptor).result))
      own_.push_back(&types_.results[method()]);
    std::uint32_t next = variables_.fetch_add(static_cast<std::uint32_t>(own_.size()));
    for (SetId* own : own_) *own = SetId(next++);
  }

  /// A value with no variable is a string or the like, which is unknown to whoever receives it.
  SetId passed(ValueId value) const {
    if (const SetId own = variable(value)) return own;
    return body_->type(body_->origin(value)).is(Type::Kind::Reference) ? kUnknown : SetId();
  }

  void flow(SetId from, SetId to) {
    if (!from || !to || (from == kUnknown && to == SetTypes::kSeen)) return;
    out_.flows.push_back({from, to});
  }

  void leak(ValueId value) { flow(variable(value), SetTypes::kSeen); }

  void read_body() {
    leak_to_probes();
    for (const PhiInput& input : body_->phi_inputs) {
      if (body_->origin(input.phi) == input.phi && body_->origin(input.value) != input.phi)
        flow(passed(input.value), variable(input.phi));
    }
    for (const Block& block : body_->blocks) {
      if (block.entry == Entry::Unreachable) continue;
      // An exception is alone on the stack, which comes last.
      const ValueId last = block.phis.empty() ? ValueId() : block.phis[block.phis.size() - 1];
      if (last && body_->values[last].is_caught) flow(kUnknown, variable(last));
      for (position_ = block.first; position_ < block.end; ++position_) read_instruction();
    }
  }

  /// What a probe is given is in the hands of outside code.
  void leak_to_probes() {
    const MethodProbes& probes = inputs_.probes[method()];
    for (const Probe& probe : probes.on_entry) {
      if (probe.looks_inside) leak(body_->parameters[probe.subject]);
    }
    for (const Probe& probe : probes.in_code) {
      if (!probe.looks_inside) continue;
      const std::span<const ValueId> operands = body_->operands(probe.position);
      for (OperandIndex i = 0; i < operands.size(); ++i) {
        if (probe.uses(i)) leak(operands[i]);
      }
      if (probe.uses(kResultIndex)) leak(body_->result(probe.position));
    }
  }

  std::span<const ValueId> operands() const { return body_->operands(position_); }

  SetId result() const {
    const ValueId value = body_->result(position_);
    return value && !body_->values[value].source ? variable(value) : SetId();
  }

  SetStep& add_step(Kind kind) {
    for (const ValueId operand : operands()) out_.operands.push_back(passed(operand));
    return out_.steps.emplace_back(
        SetStep{.kind = kind,
                .operand_count = static_cast<std::uint16_t>(operands().size()),
                .site = {method(), position_},
                .result = result()});
  }

  void read_instruction() {
    const Op op = body_->at(position_).op;
    switch (family(op)) {
      case Family::NewArray: add_step(Kind::NewArray); return;
      case Family::Cast:
        if (!variable(operands().front())) return flow(passed(operands().front()), result());
        if (result()) add_step(Kind::Cast).type = body_->type(body_->result(position_));
        return;
      case Family::Field: return access_field(op);
      case Family::Invoke: return op == Op::invokedynamic ? link_call_site() : call();
      case Family::Throw: return leak(operands().front());
      default: break;
    }
    if (op == Op::areturn && !body_->parameter_index(operands().front()))
      flow(passed(operands().front()), types_.results[method()]);
    if ((op == Op::aaload || op == Op::aastore) && variable(operands().front()))
      add_step(op == Op::aaload ? Kind::ElementLoad : Kind::ElementStore);
  }

  void access_field(Op op) {
    const Field* field = link(position_).field;
    const bool writes = op == Op::putfield || op == Op::putstatic;
    if (!is_followed_field(field)) return writes ? leak(operands().back()) : void();
    if (writes) flow(passed(operands().back()), types_.fields[field->id]);
    if (op != Op::getfield && op != Op::putfield) return;

    // Most accesses repeat one that came just before.
    constexpr std::size_t kLookBack = 16;
    const SetId object = variable(operands().front());
    const SetId* operand = out_.operands.data() + out_.operands.size();
    for (std::size_t i = out_.steps.size(); i > first_step_ && i + kLookBack > out_.steps.size();) {
      const SetStep& step = out_.steps[--i];
      operand -= step.operand_count;
      if (step.kind == Kind::FieldAccess && step.field == field && *operand == object) return;
    }
    if (object) add_step(Kind::FieldAccess).field = field;
  }

  SetStep& add_call(Kind kind) {
    SetStep& step = add_step(kind);
    step.link = &link(position_);
    step.is_deferred = inputs_.introductions[method()].defers(position_);
    return step;
  }

  void call() {
    if (is_marker(position_))
      return pass_through_marker(*inputs_.introductions[method()].at(position_)->rule);
    const Link& callee = link(position_);
    if (is_virtual(*body_, position_, callee)) {
      if (!variable(operands().front())) return call_outside(0);
      add_call(Kind::VirtualCall).receiver = receiver_class(program_, *body_, position_, callee);
      return;
    }
    const Method* target = bound_target(program_, *body_, position_, callee);
    if (is_followed(target)) {
      add_call(Kind::DirectCall).target = target;
      return;
    }
    const Type first = operands().empty() ? kTop : body_->type(operands().front());
    const bool is_fresh =
        first.is(Type::Kind::Uninitialized) && body_->member(position_).name == kConstructorName;
    if (is_fresh && inputs_.policy.models().container(body_->member(position_).owner) != nullptr)
      add_call(Kind::NewContainer);
    call_outside(is_fresh && (target == nullptr || !target->id) ? 1 : 0);
  }

  void call_outside(OperandIndex first_operand) {
    scratch_.clear();
    for (const ValueId operand : operands()) scratch_.push_back(passed(operand));
    for_outside_flows(link(position_).model, scratch_, first_operand, result(),
                      [this](SetId from, SetId to) { flow(from, to); });
  }

  /// The runtime hands a deferred call's operands and result to no one else.
  void pass_through_marker(const IntroductionRule& rule) {
    const bool converts = rule.shape == IntroductionRule::Shape::AroundValue;
    for (std::size_t i = 0; i < operands().size(); ++i)
      i == rule.operand && !converts ? flow(passed(operands()[i]), result()) : leak(operands()[i]);
    if (converts || rule.handler) flow(kUnknown, result());
  }

  void link_call_site() {
    const std::optional<Lambda>& lambda = link(position_).lambda;
    const Method* target =
        lambda ? inputs_.links.of(*body_->method->owner)[lambda->handle].method : nullptr;
    if (!is_followed(target)) return call_outside(0);
    add_call(Kind::Lambda).target = target;
  }

  const SolveInputs& inputs_;
  const Program& program_;
  const Exposure& exposure_;
  SetTypes& types_;
  std::atomic<std::uint32_t>& variables_;
  SetConstraints& out_;
  const Body* body_ = nullptr;
  Position position_ = 0;
  std::size_t first_step_ = 0;  // Of this body.
  std::vector<SetId*> own_;
  std::vector<SetId> scratch_;
};

}  // namespace

IdVector<ClassId, SetConstraints> read_set_constraints(const SolveInputs& inputs,
                                                       const Exposure& exposure, SetTypes& types) {
  const Program& program = inputs.program;
  std::uint32_t values = 0;
  for (const Body& body : inputs.bodies)
    types.first_value.push_back(std::exchange(values, values + body.values.ids().last));
  types.by_value.resize(values);

  std::atomic<std::uint32_t> variables = SetTypes::only(ObjectId(types.objects.size())).index();
  parallel_for(program.classes().size(), [&](std::size_t index) {
    const std::vector<Field>& fields = program.classes()[ClassId(index)]->fields;
    std::uint32_t next = variables.fetch_add(static_cast<std::uint32_t>(fields.size()));
    for (const Field& field : fields) {
      if (is_tracked(program, program.types().field(field.descriptor)))
        types.fields[field.id] = SetId(next++);
    }
  });
  IdVector<ClassId, SetConstraints> all(program.classes().size());
  parallel_for(all.size(), [&](std::size_t index) {
    const ClassId id(index);
    ClassReader(inputs, exposure, types, variables, all[id]).read(*program.classes()[id]);
  });
  types.solver.resize(variables);
  return all;
}

}  // namespace proxyc
