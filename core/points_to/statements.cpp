// The constraints of one method's instructions.
#include "core/classfile/attributes.h"
#include "core/points_to/points_to.h"

namespace proxyc::points_to {

class Statements {
 public:
  Statements(PointsTo& analysis, InstanceId id)
      : analysis_(analysis),
        graph_(analysis.graph_),
        heap_(analysis.heap_),
        types_(analysis.program_.types()),
        id_(id),
        instance_(analysis.instances_[id.index()]),
        body_(instance_.body()),
        owner_(*instance_.method->owner) {}

  void generate() {
    declare_values();
    const Narrowing& narrowing = instance_.code->narrowing;
    for (const auto& [index, facts] : narrowing.operands) {
      analysis_.narrowed_operands_[{id_, index}] = narrowed(body_.all_operands[index], facts);
    }
    for (std::uint32_t index = 0; index < body_.phi_inputs.size(); ++index) {
      const PhiInput& input = body_.phi_inputs[index];
      if (body_.origin(input.phi) != input.phi) continue;
      const auto facts = narrowing.phi_inputs.find(index);
      const bool is_narrowed = facts != narrowing.phi_inputs.end();
      graph_.include(is_narrowed ? narrowed(input.value, facts->second) : variable(input.value),
                     variable(input.phi));
    }
    for (const Block& block : body_.blocks) {
      if (block.entry == Entry::Unreachable) continue;
      for (Position position = block.first; position < block.end; ++position) {
        const Family kind = family(body_.at(position).op);
        if (kind != Family::Load && kind != Family::Store) execute({id_, position});
      }
    }
  }

 private:
  void declare_values() {
    instance_.values.resize(body_.values.size());
    for (const ValueId id : body_.values.ids()) {
      const Value& value = body_.values[id];
      if (value.origin != id) continue;
      instance_.values[id] = id.index() < body_.parameters.last
                                 ? instance_.activation.parameters[id.index()]
                                 : analysis_.variable_for(value.type);
      if (value.is_caught) heap_.add_unknown(instance_.values[id], value.type);
    }
  }

  SetId variable(ValueId value) const { return instance_.values[body_.origin(value)]; }

  SetId narrowed(ValueId value, std::span<const TypeFact> facts) {
    SetId narrow = variable(value);
    for (const TypeFact fact : facts) narrow = heap_.narrowed(narrow, fact);
    return narrow;
  }

  std::vector<SetId> operands(InstanceSite site) const {
    std::vector<SetId> variables(body_.operands(site.position).size());
    for (std::size_t i = 0; i < variables.size(); ++i) variables[i] = analysis_.operand(site, i);
    return variables;
  }

  Type result_type(InstanceSite site) const { return body_.type(body_.result(site.position)); }

  void execute(InstanceSite site) {
    const Instruction& instruction = body_.at(site.position);
    const auto operand = [&](std::size_t index) { return analysis_.operand(site, index); };
    const SetId result = analysis_.result(site);
    switch (instruction.op) {
      case Op::ldc: return load_constant(site, result);
      case Op::checkcast: return heap_.filter(operand(0), result, result_type(site));
      case Op::areturn:
        if (instance_.code->returned_parameters.contains(site.position)) return;
        return graph_.include(operand(0), instance_.activation.result);
      case Op::aastore:
        return analysis_.store_slot(operand(0), kElement, operand(2), {site, EdgeKind::Store});
      case Op::aaload: {
        if (graph_.is_constant(result)) return;
        const SetId elements = graph_.add_variable();
        analysis_.load_slot(operand(0), kElement, elements, {site, EdgeKind::Load});
        return heap_.filter(elements, result, result_type(site));
      }
      case Op::invokedynamic: return link_dynamic(site, result);
      default: break;
    }
    switch (family(instruction.op)) {
      case Family::New: {
        const Type type = types_.reference(body_.pool().class_name(instruction.index));
        return graph_.add(result, analysis_.allocate(type, id_));
      }
      case Family::NewArray: return allocate_array(site, result);
      case Family::Field: return access_field(site, result);
      case Family::Invoke: return call(site, result);
      default: return;
    }
  }

  void load_constant(InstanceSite site, SetId result) {
    const PoolIndex index = body_.at(site.position).index;
    if (body_.pool().tag(index) == Tag::Class) {
      graph_.add(result, heap_.class_object(types_.reference(body_.pool().class_name(index))));
    } else {
      heap_.add_unknown(result, result_type(site));
    }
  }

  void allocate_array(InstanceSite site, SetId into) {
    Type type = result_type(site);
    for (std::size_t left = body_.operands(site.position).size(); left > 0; --left) {
      const ObjectId array = analysis_.allocate(type, id_);
      graph_.add(into, array);
      if (left == 1) break;
      into = heap_.slot(array, kElement);
      type = types_.element_of(type);
    }
  }

  void access_field(InstanceSite site, SetId result) {
    const Instruction& instruction = body_.at(site.position);
    const bool writes = instruction.op == Op::putfield || instruction.op == Op::putstatic;
    const bool is_static = instruction.op < Op::getfield;
    const SetId value = writes ? analysis_.operand(site, is_static ? 0 : 1) : result;
    if (!is_static && (!value || graph_.is_constant(value))) return;
    const Field* field = analysis_.code_.field(owner_, instruction.index);
    if (field == nullptr) {
      if (!writes) heap_.add_unknown(result, result_type(site));
      return;
    }
    analysis_.access_field(is_static ? SetId() : analysis_.operand(site, 0), *field, value,
                           {site, writes ? EdgeKind::Store : EdgeKind::Load});
  }

  Call call_of(InstanceSite site, Op op, PoolIndex index) const {
    const Callee callee =
        find_callee(analysis_.program_, owner_, op, index, analysis_.code_.method(owner_, index));
    return {.site = site,
            .dispatch = callee.dispatch,
            .callee = body_.pool().member(index),
            .resolved = callee.method,
            .operands = operands(site)};
  }

  void call(InstanceSite site, SetId result) {
    const Instruction& instruction = body_.at(site.position);
    Call call = call_of(site, instruction.op, instruction.index);
    if (call.callee.name != kConstructorName) call.result = result;
    analysis_.add_call(std::move(call));
  }

  /// A lambda is a call of its method, made where the lambda is, from variables of its own.
  void link_dynamic(InstanceSite site, SetId result) {
    const DynamicSite dynamic = analysis_.code_.dynamic_site(body_, site.position);
    if (!result) return;
    if (!dynamic.lambda) return heap_.add_unknown(result, result_type(site));

    const ConstantPool& pool = body_.pool();
    const Signature& erased = types_.signature(
        pool.utf8(pool.at(dynamic.bootstrap->arguments.front(), Tag::MethodType).first));
    Activation& lambda = analysis_.activations_.emplace_back(
        Activation{{SetId()}, analysis_.variable_for(erased.result), true});
    Call call = call_of(site, op_of(dynamic.lambda->kind), dynamic.lambda->handle);
    call.is_indirect = true;
    call.result = lambda.result;
    call.captured = call.operands.size();
    for (const Type type : erased.parameters) {
      call.operands.push_back(lambda.parameters.emplace_back(analysis_.variable_for(type)));
    }
    const Type owner = types_.reference(call.callee.owner);
    if (dynamic.lambda->kind == HandleKind::NewInvokeSpecial) {
      const SetId made = graph_.add_variable();
      graph_.add(made, analysis_.allocate(owner, id_));
      graph_.include(made, std::exchange(call.result, {}));
      call.operands.insert(call.operands.begin(), made);
      ++call.captured;
    } else if (call.has_receiver() && !call.operands.empty()) {
      call.operands.front() = heap_.narrowed(call.operands.front(), {owner, true});
    }
    std::vector<TypeFact> accepted;
    if (call.resolved != nullptr) {
      accepted = analysis_.code_.accepted_by(body_, site.position, *call.resolved);
    }
    analysis_.add_call(std::move(call));
    graph_.add(result, heap_.add({.kind = HeapObject::Kind::Lambda,
                                  .type = result_type(site),
                                  .method_name = body_.member(site.position).name,
                                  .activation = &lambda,
                                  .accepted = std::move(accepted),
                                  // Further arguments name marker interfaces.
                                  .has_any_interface = dynamic.bootstrap->arguments.size() > 3}));
  }

  PointsTo& analysis_;
  FlowGraph& graph_;
  Heap& heap_;
  const Types& types_;
  const InstanceId id_;
  Instance& instance_;
  const Body& body_;
  const Class& owner_;
};

void PointsTo::generate(InstanceId id) {
  Statements(*this, id).generate();
  if (extension_ != nullptr) extension_->on_instance(*this, id);
}

SetId PointsTo::field_of(ObjectId owner, const Field& field) {
  // Frameworks write the fields that are annotated for them.
  const bool is_set_outside = !field.id ||
                              (roots_.entries.empty() && !field.is(kPrivate | kFinal)) ||
                              find_attribute(field.owner->file.pool, field.info->attributes,
                                             "RuntimeVisibleAnnotations") != nullptr;
  return heap_.field(owner, field, is_set_outside);
}

void PointsTo::access_field(SetId owners, const Field& field, SetId value, Cause cause) {
  if (field.is(kStatic)) initialize(*field.owner);
  if (!value || graph_.is_constant(value)) return;
  const auto access = [this, &field, value, cause](ObjectId owner) {
    const SetId cell = field_of(owner, field);
    cause.move == EdgeKind::Store ? graph_.include(value, cell, cause)
                                  : graph_.include(cell, value, cause);
  };
  if (field.is(kStatic) || !choice_.split.contains(field.owner)) return access({});
  graph_.watch_each(owners, access);
}

void PointsTo::load_slot(SetId holders, std::string_view name, SetId to, Cause cause) {
  graph_.watch_each(holders, [this, name, to, cause](ObjectId id) {
    const HeapObject& holder = heap_[id];
    if (holder.is_holder) {
      graph_.include(heap_.slot(id, name), to, cause);
    } else if (holder.kind == HeapObject::Kind::Unknown ||
               holder.kind == HeapObject::Kind::Generated) {
      heap_.add_unknown(to, program_.types().object());
    }
    if (cause.move == EdgeKind::Modelled && name == kElement) load_own_elements(id, to, cause.site);
  });
}

void PointsTo::store_slot(SetId holders, std::string_view name, SetId from, Cause cause) {
  if (!from) return;
  graph_.watch_each(holders, [this, name, from, cause](ObjectId id) {
    if (heap_[id].is_holder) graph_.include(from, heap_.slot(id, name), cause);
  });
}

}  // namespace proxyc::points_to
