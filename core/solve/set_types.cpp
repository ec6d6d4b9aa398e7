#include "core/solve/set_types.h"

#include <boost/unordered/unordered_flat_set.hpp>

#include "core/solve/escape.h"
#include "core/solve/groups.h"
#include "core/solve/set_constraints.h"

namespace proxyc {
namespace {

using Kind = SetStep::Kind;

/// Adds the constraints of every class, and those that arise as the solution grows: a call reaches
/// a method once a class that selects it reaches the receiver (paper, figure 3).
class SetTypeAnalysis {
 public:
  SetTypeAnalysis(const SolveInputs& inputs, const Exposure& exposure, SetTypes& types)
      : inputs_(inputs),
        program_(inputs.program),
        types_(types),
        solver_(types.solver),
        constraints_(read_set_constraints(inputs, exposure, types)),
        escape_(inputs, exposure, types),
        groups_(types) {}

  void solve() {
    for (std::size_t i = 0; i < types_.objects.size(); ++i)
      solver_.add(SetTypes::only(ObjectId(i)), ObjectId(i));
    watch(SetTypes::kSeen, nullptr);
    for (SetConstraints& each : constraints_) {
      for (const auto& [from, to] : each.flows) flow(from, to);
      for (SetStep& step : each.steps) start(step);
    }
    const auto watcher = [this](std::uint32_t token, const ObjectSet& added) {
      if (watched_[token] != nullptr) return react(*watched_[token], added);
      added.for_each([&](ObjectId id) {
        escape_.see(id);
        groups_.see_members(id);
      });
    };
    do {
      solver_.solve(watcher);
    } while (groups_.connect_new_members());
  }

 private:
  const Body& body(const SetStep& step) const { return inputs_.bodies[step.site.method]; }
  MemberRef member(const SetStep& step) const { return body(step).member(step.site.position); }

  void from_outside(SetId variable) { solver_.add(variable, kUnknownObject); }
  void leak(SetId variable) { flow(variable, SetTypes::kSeen); }

  void flow(SetId from, SetId to) {
    from == SetTypes::only(kUnknownObject) ? from_outside(to) : solver_.include(from, to);
  }

  void watch(SetId variable, SetStep* step) {
    solver_.watch(variable, static_cast<std::uint32_t>(watched_.size()));
    watched_.push_back(step);
  }

  // The constraints that the instructions give at once.

  void start(SetStep& step) {
    switch (step.kind) {
      case Kind::NewArray: return allocate_array(step);
      case Kind::NewContainer: return allocate_container(step);
      case Kind::DirectCall: return connect(step, *step.target, 0);
      case Kind::Lambda: return make_lambda(step);
      case Kind::FieldAccess:
        if (types_.is_open[step.field->id]) return;
        [[fallthrough]];
      default: watch(step.operands().front(), &step);
    }
  }

  /// A container is told apart by its constructor call, after which it can be tracked.
  void allocate_container(const SetStep& step) {
    const MemberRef constructor = member(step);
    const Class* type = program_.find(constructor.owner);
    // Code that does not verify may construct another class than it has allocated.
    const SetId made = step.operands().front();
    if ((type != nullptr && type->id) || made <= SetTypes::only(last_instance_)) return;
    const SetId elements = solver_.add_variable();
    if (constructor.descriptor.find('L') != std::string_view::npos) from_outside(elements);
    solver_.add(made,
                types_.objects.add_holder(program_.types().reference(constructor.owner),
                                          inputs_.policy.models().container(constructor.owner),
                                          step.site, elements));
  }

  /// Each dimension that is allocated gives one object, which stands for all its rows.
  void allocate_array(const SetStep& step) {
    Type type = body(step).type(body(step).result(step.site.position));
    SetId holder = step.result;
    for (std::size_t level = 0; level < step.operand_count && type.is_array(); ++level) {
      const Type element = program_.types().element_of(type);
      const SetId elements = element.is_primitive() ? SetId() : solver_.add_variable();
      solver_.add(std::exchange(holder, elements),
                  types_.objects.add_holder(type, nullptr, step.site, elements));
      type = element;
    }
  }

  void make_lambda(const SetStep& step) {
    const Method& target = *step.target;
    if (target.is_constructor()) escape_.expose(*target.owner);
    const bool is_bound = target.is(kStatic | kPrivate) && !target.is_constructor();
    if (!is_bound || step.link->lambda->is_serializable) {
      escape_.enter(target);
      return call_outside(step, 0);
    }
    pass_operands(step, target.id, 0);
    types_.captured.insert(types_.captured.end(), step.operands().begin(), step.operands().end());
    // Whoever calls the lambda gets the captures that its body returns.
    for (const unsigned parameter : types_.returned_parameters[target.id]) {
      if (parameter < step.operand_count) leak(step.operands()[parameter]);
    }
    escape_.enter(target, step.operand_count);
    from_outside(step.result);
  }

  void pass_operands(const SetStep& step, MethodId target, std::size_t first) {
    const std::size_t count =
        std::min<std::size_t>(step.operand_count, inputs_.bodies[target].parameters.size());
    for (std::size_t i = first; i < count; ++i)
      flow(step.operands()[i], types_.parameter(target, i));
  }

  void connect(const SetStep& step, const Method& target, std::size_t first_operand) {
    pass_operands(step, target.id, first_operand);
    if (step.result) {
      solver_.include(types_.results[target.id], step.result);
      for (const unsigned parameter : types_.returned_parameters[target.id])
        flow(step.operands()[parameter], step.result);
    }
    types_.calls.emplace_back(step.site.method, target.id);
    if (step.is_deferred) types_.deferred_callees.push_back(target.id);
  }

  void call_outside(const SetStep& step, OperandIndex first_operand) {
    for_outside_flows(step.link->model, step.operands(), first_operand, step.result,
                      [this](SetId from, SetId to) { flow(from, to); });
  }

  // The constraints that depend on the objects that reach an instruction's first operand.

  void react(SetStep& step, const ObjectSet& added) {
    if (step.kind == Kind::Cast) {
      solver_.add(step.result, types_.objects.filter(added, step.type));
    } else if (step.kind == Kind::FieldAccess) {
      if (added.contains(kUnknownObject)) escape_.open(*step.field);
    } else if (step.kind == Kind::VirtualCall) {
      types_.objects.filter(added, step.link->owner).for_each([&](ObjectId id) {
        dispatch(step, id);
      });
    } else {
      added.for_each([&](ObjectId id) { access_element(step, id); });
    }
  }

  void access_element(const SetStep& step, ObjectId array) {
    const bool loads = step.kind == Kind::ElementLoad;
    const Object& object = types_.objects[array];
    if (array == kUnknownObject) {
      loads ? from_outside(step.result) : leak(step.operands()[2]);
    } else if (object.kind == Object::Kind::Array) {
      loads ? solver_.include(object.elements, step.result)
            : flow(step.operands()[2], object.stored);
    }
  }

  const Method* select(const Class& receiver, const Method* resolved) {
    const auto [entry, is_new] = selected_.try_emplace({&receiver, resolved});
    if (is_new) entry->second = virtual_target(program_, receiver, resolved);
    return entry->second;
  }

  void dispatch(SetStep& step, ObjectId id) {
    const Object& object = types_.objects[id];
    if (object.instance_of != nullptr) {
      if (const Method* target = select(*object.instance_of, step.link->method))
        return enter_virtual(step, *target, id);
    } else if (object.model != nullptr) {
      if (const ContainerMethod* method = object.model->find(member(step)))
        return use_container(step, id, *method);
    } else if (id == kUnknownObject) {
      dispatch_on_unknown(step);
    }
    if (step.link->model.use(0) != Use::Ignores) solver_.add(SetTypes::kSeen, id);
    if (!std::exchange(step.has_escaped, true)) call_outside(step, 1);
  }

  void enter_virtual(SetStep& step, const Method& target, ObjectId receiver) {
    solver_.add(types_.parameter(target.id, 0), receiver);
    if (step.first_target == target.id) return;
    if (!step.first_target) {
      step.first_target = target.id;
    } else if (!connected_.emplace(&step, &target).second) {
      return;
    }
    connect(step, target, 1);
  }

  /// A guard may send the call to any of these targets, so the operands must reach them.
  void dispatch_on_unknown(SetStep& step) {
    const auto [entry, is_new] = types_.candidates.try_emplace({step.receiver, step.link->method});
    if (is_new) {
      const Class* receiver = step.receiver;
      if (receiver != nullptr && receiver->id && !receiver->is_interface())
        escape_.expose(*receiver);
      entry->second = candidates_for(program_, receiver, step.link->method);
    }
    for (const Target& target : entry->second.targets) {
      enter_virtual(
          step, *target.method,
          target.receiver != nullptr ? Objects::instance(*target.receiver) : kUnknownObject);
    }
  }

  void use_container(const SetStep& step, ObjectId id, const ContainerMethod& method) {
    const SetId elements = types_.objects[id].elements;
    const SetId stored = types_.objects[id].stored;
    for (OperandIndex i = 1; i < step.operand_count; ++i)
      flow(step.operands()[i], method.stores == i ? stored : SetTypes::kSeen);
    if (method.fills || method.reads) from_outside(stored);
    if (method.reads) leak(elements);
    if (method.view != nullptr) {
      solver_.add(step.result, types_.objects.view(id, *method.view, step.site));
    } else if (method.fetches) {
      solver_.include(elements, step.result);
    } else {
      from_outside(step.result);
    }
  }

  const SolveInputs& inputs_;
  const Program& program_;
  SetTypes& types_;
  SubsetSolver& solver_;
  const ObjectId last_instance_{program_.classes().size()};
  IdVector<ClassId, SetConstraints> constraints_;
  Escape escape_;
  Groups groups_;
  std::vector<SetStep*> watched_;
  boost::unordered_flat_set<std::pair<const SetStep*, const Method*>> connected_;
  boost::unordered_flat_map<std::pair<const Class*, const Method*>, const Method*> selected_;
};

}  // namespace

SetTypes::SetTypes(const Program& program)
    : objects(program),
      results(program.methods().size()),
      returned_parameters(program.methods().size()),
      fields(program.fields().size()),
      is_open(program.fields().size()),
      is_called_from_outside(program.methods().size()),
      is_handed_out(program.classes().size()) {}

SetTypes solve_set_types(const SolveInputs& inputs, const Exposure& exposure) {
  SetTypes types(inputs.program);
  SetTypeAnalysis(inputs, exposure, types).solve();
  return types;
}

}  // namespace proxyc
