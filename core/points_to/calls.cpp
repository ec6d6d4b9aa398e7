// The call graph: which methods a call runs on each receiver, and how its operands get there.
#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <ranges>

#include "core/points_to/points_to.h"
#include "core/program/subtyping.h"

namespace proxyc::points_to {

using Kind = HeapObject::Kind;

void PointsTo::add_call(Call made) {
  if (made.has_receiver() && made.operands.empty()) return;
  Call& call = calls_.emplace_back(std::move(made));
  if (extension_ != nullptr) extension_->on_call(*this, call);
  if (call.resolved == nullptr && !call.is_by_name) return call_opaque(call);
  if (call.has_receiver()) {
    return graph_.watch(call.operands.front(),
                        [this, &call](const ObjectSet& added) { dispatch_all(call, added); });
  }
  initialize(*call.resolved->owner);
  invoke(call, *call.resolved, {});
}

SetId PointsTo::call_by_name(InstanceSite site, std::string_view name,
                             std::vector<SetId> operands) {
  const SetId result = graph_.add_variable();
  Call call{site, Dispatch::Virtual, true, {.name = name}, nullptr, std::move(operands), result};
  call.is_by_name = true;
  // Every class has the methods of Object, which so need no search.
  const Class* object = program_.find(program_.types().object());
  if (const Method* method = object != nullptr ? declaration(call, *object) : nullptr) {
    call.is_by_name = false;
    call.callee = method->ref();
    call.resolved = method;
  }
  add_call(std::move(call));
  return result;
}

/// Receivers that run the same instance of a method enter it together.
void PointsTo::dispatch_all(Call& call, const ObjectSet& receivers) {
  if (call.is_by_name) {
    return receivers.for_each([&](ObjectId receiver) { dispatch(call, receiver); });
  }
  const bool is_bound = call.dispatch == Dispatch::Special || call.resolved->is(kFinal | kPrivate);
  if (!is_bound && call.selections == nullptr) call.selections = &code_.selections(*call.resolved);
  boost::container::small_vector<std::pair<const Method*, ObjectSet>, 4> groups;
  receivers.for_each([&](ObjectId receiver) {
    const HeapObject& object = heap_[receiver];
    if (object.exact_class == nullptr) return dispatch(call, receiver);
    const Method* target = is_bound ? call.resolved : call.selections->on(*object.exact_class);
    if (target == nullptr || !target->id ||
        (object.is_split && choice_.split.contains(target->owner))) {
      return dispatch(call, receiver);
    }
    const auto is_same = [&](const auto& group) { return group.first == target; };
    auto recent = groups | std::views::reverse | std::views::take(8);
    if (const auto group = std::ranges::find_if(recent, is_same); group != recent.end()) {
      return group->second.insert(receiver);
    }
    groups.emplace_back(target, ObjectSet(receiver));
  });
  for (const auto& [target, group] : groups) {
    if (code_.model(*target) == nullptr) {
      graph_.add(invoke(call, *target, {}), group);
    } else {
      group.for_each([&](ObjectId receiver) { dispatch(call, receiver); });
    }
  }
}

void PointsTo::dispatch(Call& call, ObjectId receiver) {
  const HeapObject& object = heap_[receiver];
  if (object.kind == Kind::Unknown || object.kind == Kind::Modelled) {
    return dispatch_on_unknown(call, receiver, object.type);
  }
  if (object.kind == Kind::Generated) {
    const Type named =
        call.resolved != nullptr ? program_.types().reference(call.callee.owner) : Type();
    if (object.answers && named != Type()) {
      // One handler serves all methods, and only the result type tells which it is answering.
      const Type result = program_.types().signature(call.callee.descriptor).result;
      heap_.filter(object.answers, call.result, result, {call.site, EdgeKind::Answer});
    }
    bool is_found = false;
    for (std::size_t i = 0; i < object.supertypes.size(); ++i) {
      const Type type = object.supertypes[i];
      if (named != Type() && is_subtype(program_, type, named) != Answer::Yes) continue;
      is_found = true;
      dispatch_on_unknown(call, heap_.unknown(type, call.operands.front()), type);
    }
    if (is_found || named == Type()) return;
    return dispatch_on_unknown(call, heap_.unknown(named, call.operands.front()), named);
  }
  if (object.kind == Kind::Lambda && call.dispatch != Dispatch::Special &&
      object.method_name == call.callee.name &&
      object.activation->parameters.size() == call.operands.size()) {
    if (bound_.emplace(&call, object.activation).second) bind(call, *object.activation, nullptr);
    return;
  }
  const Class* type =
      program_.find(object.type.is_array() ? program_.types().object() : object.type);
  type != nullptr ? dispatch_on_class(call, receiver, *type) : call_opaque(call);
}

/// By name, the most general declaration is the one that has the erased descriptor.
const Method* PointsTo::declaration(const Call& call, const Class& type) {
  if (!call.is_by_name) return call.resolved;
  for (const Class* ancestor : program_.ancestry(type).all | std::views::reverse) {
    for (const Method& method : ancestor->methods) {
      if (method.name == call.callee.name && !method.is(kStatic | kPrivate) &&
          program_.types().signature(method.descriptor).parameters.size() + 1 ==
              call.operands.size()) {
        return &method;
      }
    }
  }
  return nullptr;
}

void PointsTo::dispatch_on_class(Call& call, ObjectId receiver, const Class& type) {
  const Method* declared = declaration(call, type);
  if (declared == nullptr) return;
  const Method* target =
      call.dispatch == Dispatch::Special ? declared : code_.select(type, *declared);
  invoke(call, target != nullptr ? *target : *declared, receiver);
}

const ObjectSet& PointsTo::subclasses_of(const Class& type) {
  const auto [known, is_new] = subclasses_.try_emplace(&type);
  for (const Class* subtype :
       is_new ? program_.subtypes_in_input(type) : std::span<const Class* const>()) {
    if (!subtype->is(kAbstract)) known->second.insert(representative(*subtype));
  }
  return known->second;
}

/// An unknown object may be of any subclass in the input. That is not assumed of the JDK's types,
/// whose subtypes have nothing to do with one another.
void PointsTo::dispatch_on_unknown(Call& call, ObjectId receiver, Type type) {
  const Class* named = program_.find(type.is_array() ? program_.types().object() : type);
  if (named == nullptr) return call_opaque(call);
  if (named->source != Source::Jdk && bound_.emplace(&call, named).second) {
    dispatch_all(call, subclasses_of(*named));
  }
  const bool keeps_itself = named->source == Source::Jdk || heap_[receiver].is_holder;
  dispatch_on_class(call, keeps_itself ? receiver : representative(*named), *named);
}

SetId PointsTo::invoke(Call& call, const Method& target, ObjectId receiver) {
  const bool is_new = bound_.emplace(&call, &target).second;
  if (is_new) call.targets.push_back(&target);
  if (reflect(call, target, receiver)) return {};

  const FlowModel* model = code_.model(target);
  if (model != nullptr && (model->flows.empty() || model->is_partial)) {
    if (is_new) call_opaque(call);
    if (model->flows.empty() || (model->needs_holder && !heap_[receiver].is_holder)) return {};
  }
  const Activation& callee = model != nullptr
                                 ? run_model(call.site, target, *model)
                                 : (*this)[instance_for(target, receiver, call.site)].activation;
  if (receiver) graph_.add(callee.parameters.front(), receiver);
  // Without contexts a target has one activation.
  if (choice_.empty() ? is_new : bound_.emplace(&call, &callee).second) bind(call, callee, &target);
  return target.has_receiver() ? callee.parameters.front() : SetId();
}

void PointsTo::bind(Call& call, const Activation& callee, const Method* target) {
  const std::size_t first = call.has_receiver() ? 1 : 0;
  const std::size_t count = std::min(call.operands.size(), callee.parameters.size());
  const Cause bound{call.site, EdgeKind::Bound};
  call.callees.push_back(&callee);
  for (std::size_t i = first; i < count; ++i) {
    if (call.is_indirect && target != nullptr) {
      const Type type = program_.types().signature(target->descriptor).parameters[i - first];
      heap_.filter(call.operands[i], callee.parameters[i], type, bound);
    } else {
      graph_.include(call.operands[i], callee.parameters[i], bound);
    }
  }
  graph_.include_once(callee.result, call.result);
  if (!call.result || target == nullptr || code_.model(*target) != nullptr) return;
  for (const auto& [position, index] : code_.code(*target).returned_parameters) {
    if (index >= count) continue;
    const Type type = program_.types().signature(target->descriptor).parameters[index - first];
    heap_.filter(call.operands[index], call.result, type, {call.site, EdgeKind::Return});
  }
}

void PointsTo::call_opaque(const Call& call) {
  if (!bound_.emplace(&call, nullptr).second) return;
  const Types& types = program_.types();
  if (call.is_by_name) return heap_.add_unknown(call.result, types.object());

  const Signature& signature = types.signature(call.callee.descriptor);
  heap_.add_unknown(call.result, signature.result);
  const std::size_t first = call.has_receiver() ? 1 : 0;
  for (std::size_t i = 0; i < signature.parameters.size() && first + i < call.operands.size();
       ++i) {
    const Type type = signature.parameters[i];
    if (!type.is(Type::Kind::Reference) || type.is_array()) continue;
    if (const Class* named = program_.find(type); named != nullptr && !named->is_interface())
      continue;
    graph_.watch_each(call.operands[first + i], [this](ObjectId id) {
      if (heap_[id].kind != Kind::Lambda) return;
      for (const SetId parameter : heap_[id].activation->parameters) {
        heap_.add_unknown(parameter, program_.types().object());
      }
    });
  }
}

}  // namespace proxyc::points_to
