#include "passes/devirt/flow/analysis.h"

#include <algorithm>

#include "core/program/resolution.h"
#include "passes/devirt/flow/jvm_roots.h"

namespace proxyc::devirt {
namespace {

bool is_concrete(const Class& type) {
  return !type.is(kAbstract | kInterface);
}

}  // namespace

FlowAnalysis::FlowAnalysis(World& world, Precision precision, Reachability reachability)
    : world_(world),
      program_(world.program),
      precision_(precision),
      reachability_(reachability),
      sets_(program_, world.universe, [this](std::uint32_t token, const ObjectSet& added) {
        select_targets(VirtualCallsId(token), added);
      }) {
  for (SetId& each : channels_) each = sets_.fresh();
  sets_.include(channel(JvmChannel::Loaded), channel(JvmChannel::Provided));
  sets_.include(channel(JvmChannel::Loaded), channel(JvmChannel::Reflected));
  start_jvm();
}

void FlowAnalysis::start_jvm() {
  const Types& types = program_.types();
  for (const std::string_view name : classes_that_the_jvm_instantiates()) {
    const Class* type = find_optional(program_, name);
    if (type == nullptr) continue;
    const SetId made = instantiate(world_.universe.object(*type));
    sets_.include(sets_.filtered(made, types.reference("java/lang/Throwable")),
                  channel(JvmChannel::Thrown));
  }
  for (const MemberRef& called : methods_that_the_jvm_calls()) {
    const Class* type = find_optional(program_, called.owner);
    const Method* method = type != nullptr ? type->method(called.name, called.descriptor) : nullptr;
    if (method != nullptr) expose(*method);
  }
  for (const MemberRef& set : fields_that_the_jvm_sets()) {
    if (const Field* field = resolve_field(program_, set))
      sets_.include(sets_.instances(types.field(field->descriptor)), field_variable(*field));
  }
}

FlowAnalysis::Routine& FlowAnalysis::state(RoutineId routine) {
  if (routine.index() >= routines_.size()) routines_.resize(world_.routines.size());
  return routines_[routine];
}

void FlowAnalysis::make_live(RoutineId routine) {
  if (!std::exchange(state(routine).is_reached, true)) unread_.push_back(routine);
}

void FlowAnalysis::reach(RoutineId routine) {
  if (reachability_ == Reachability::OnTheFly && !world_.routines.method(routine).is(kAbstract))
    make_live(routine);
}

void FlowAnalysis::expose(const Method& method) {
  const RoutineId routine = world_.routines.id(method);
  if (std::exchange(state(routine).is_exposed, true) || precision_ == Precision::Local) return;
  const std::vector<Type> types = operand_types(program_.types(), method);
  std::uint32_t variables = signature(routine);
  SetId receivers;
  if (method.is_constructor()) {
    if (is_concrete(*method.owner)) receivers = instantiate(world_.universe.object(*method.owner));
    sets_.include(receivers, channel(JvmChannel::Reflected));
  } else if (method.has_receiver()) {
    receivers = sets_.instances(method.owner->type);
  } else {
    initialize(*method.owner);
  }

  if (can_be_overridden(method)) {
    const VirtualCallsId dispatch = dispatch_on(receivers, routine);
    variables = dispatches_[dispatch].signature;
  } else {
    reach(routine);
    if (receivers && follows_flows()) sets_.include(receivers, signatures_[variables + 1]);
  }
  for (std::size_t i = method.has_receiver() ? 1 : 0; i < types.size(); ++i) {
    if (!types[i].is(Type::Kind::Reference)) continue;
    const SetId any = types[i].is_array() ? opaque(types[i]) : sets_.instances(types[i]);
    if (follows_flows()) sets_.include(any, signatures_[variables + 1 + i]);
  }
  const Type result = program_.types().signature(method.descriptor).result;
  if (follows_flows() && result.is(Type::Kind::Reference) && !method.is(kAbstract))
    sets_.include(or_instances(signatures_[variables], result), channel(JvmChannel::Reflected));
}

void FlowAnalysis::declare(const Class& type) {
  if (precision_ == Precision::Cha && is_concrete(type))
    sets_.instantiate(world_.universe.object(type));
}

void FlowAnalysis::load(const Class& type) {
  construct_reflectively(type, JvmChannel::Loaded);
}

/// By its constructor without parameters, or else by any that is not private.
void FlowAnalysis::construct_reflectively(const Class& type, JvmChannel to) {
  initialize(type);
  if (!is_concrete(type) || type.is(kEnum)) return;
  const Method* plain = type.method(kConstructorName, "()V");
  const SetId made = instantiate(world_.universe.object(type));
  sets_.include(made, channel(to));
  for (const Method& method : type.methods) {
    if (!method.is_constructor() || (plain != nullptr ? &method != plain : method.is(kPrivate)))
      continue;
    if (plain == nullptr) {
      expose(method);
    } else {
      reach(world_.routines.id(method));
      if (follows_flows())
        sets_.include(made, signatures_[signature(world_.routines.id(method)) + 1]);
    }
  }
}

void FlowAnalysis::expose_field(const Field& field) {
  const Type type = program_.types().field(field.descriptor);
  if (field.is(kStatic)) initialize(*field.owner);
  if (!follows_flows() || !type.is(Type::Kind::Reference)) return;
  sets_.include(of_field(field), channel(JvmChannel::Raw));
  sets_.include(sets_.filtered(channel(JvmChannel::Raw), type), field_variable(field));
}

// JVMS 5.5
void FlowAnalysis::initialize(const Class& type) {
  if (!initialized_.insert(&type).second) return;
  for (const Class* each : program_.ancestry(type).all) {
    const bool has_defaults = std::ranges::any_of(
        each->methods, [](const Method& method) { return !method.is(kAbstract | kStatic); });
    if (each != &type) {
      if (type.is_interface() || (each->is_interface() && !has_defaults)) continue;
      if (!initialized_.insert(each).second) continue;
    }
    declare(*each);
    if (const Method* initializer = each->method(kInitializerName, "()V"))
      reach(world_.routines.id(*initializer));
    if (!each->is(kEnum)) continue;
    // `Enum.valueOf` and EnumSet call this by reflection.
    if (const Method* values = each->method("values", "()[" + each->type.descriptor()))
      expose(*values);
  }
}

SetId FlowAnalysis::instantiate(ObjectId object) {
  const Class* type = world_.universe[object].dispatch;
  if (sets_.instantiate(object) || precision_ == Precision::Cha) {
    if (type != nullptr) initialize(*type);
  }
  return sets_.only(object);
}

SetId FlowAnalysis::opaque(Type type) {
  for (Type made = type; made.is(Type::Kind::Reference);) {
    const Class* found = program_.find(made);
    if (found != nullptr ? !is_concrete(*found) : !made.is_array()) break;
    const SetId only = instantiate(world_.universe.object(made));
    if (!made.is_array()) break;
    made = program_.types().element_of(made);
    if (follows_flows() && made.is(Type::Kind::Reference) && made != program_.types().object())
      sets_.store_element(only, sets_.instances(made));
  }
  return sets_.instances(type);
}

SetId FlowAnalysis::variable_for(Type type) {
  const bool is_followed =
      follows_flows() && type.is(Type::Kind::Reference) && !is_exact(program_, type);
  return is_followed ? sets_.fresh() : SetId();
}

SetId FlowAnalysis::or_instances(SetId variable, Type type) {
  return variable || !type.is(Type::Kind::Reference) ? variable : sets_.instances(type);
}

SetId FlowAnalysis::field_variable(const Field& field) {
  const auto [entry, is_new] = fields_.try_emplace(&field);
  if (is_new) entry->second = variable_for(program_.types().field(field.descriptor));
  return entry->second;
}

void FlowAnalysis::solve() {
  do {
    while (!unread_.empty()) {
      const std::vector<RoutineId> batch = std::exchange(unread_, {});
      world_.routines.summarize(batch);
      for (const RoutineId routine : batch) read(routine);
    }
    sets_.solve([this] { return !unread_.empty(); });
  } while (!unread_.empty());
  ++stage_;
}

const FlowAnalysis::Live* FlowAnalysis::find_live(RoutineId routine) const {
  const std::uint32_t at = routine.index() < routines_.size() ? routines_[routine].live : kNone;
  return at != kNone ? &live_[at] : nullptr;
}

const VirtualCalls* FlowAnalysis::dispatch(const Live& live, std::size_t call) const {
  const VirtualCallsId id = calls_[live.first_call + call];
  return id ? &dispatches_[id] : nullptr;
}

std::size_t FlowAnalysis::count_call_edges() const {
  std::size_t count = 0;
  for (const Live& each : live_) {
    const std::vector<CallSummary>& calls = world_.routines.summary(each.routine).calls;
    for (std::size_t i = 0; i < calls.size(); ++i) {
      const VirtualCalls* found = dispatch(each, i);
      count += found != nullptr ? found->targets.size() : calls[i].method != nullptr ? 1 : 0;
    }
  }
  return count;
}

SetId FlowAnalysis::of_node(const Live& live, SummaryNodeId node) {
  if (!node) return {};
  if (follows_flows()) return nodes_[live.first_node + node.index()];
  return sets_.instances(world_.routines.summary(live.routine).nodes[node].type);
}

SetId FlowAnalysis::of_field(const Field& field) {
  return or_instances(field_variable(field), program_.types().field(field.descriptor));
}

SetId FlowAnalysis::of_operand(const Method& method, std::size_t index) {
  const std::uint32_t variables = signature(world_.routines.id(method));
  return or_instances(follows_flows() ? signatures_[variables + 1 + index] : SetId(),
                      operand_types(program_.types(), method)[index]);
}

SetId FlowAnalysis::of_result(const Method& method) {
  const std::uint32_t variables = signature(world_.routines.id(method));
  return or_instances(follows_flows() ? signatures_[variables] : SetId(),
                      program_.types().signature(method.descriptor).result);
}

}  // namespace proxyc::devirt
