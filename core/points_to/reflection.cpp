#include "core/points_to/reflection.h"

#include <algorithm>
#include <array>

#include "core/calls/constant_names.h"
#include "core/classfile/text.h"

namespace proxyc::points_to {

ReflectiveCall::Handler ReflectiveCall::handler_for(Reflection part) {
  switch (part) {
    case Reflection::GetClass: return &ReflectiveCall::get_class;
    case Reflection::FindClass: return &ReflectiveCall::for_name;
    case Reflection::GetInterfaces: return &ReflectiveCall::get_interfaces;
    case Reflection::FindMethod: return &ReflectiveCall::find_methods;
    case Reflection::FindConstructor: return &ReflectiveCall::find_constructors;
    case Reflection::FindField: return &ReflectiveCall::find_field;
    case Reflection::FindMethodHandle: return &ReflectiveCall::find_method_handles;
    case Reflection::FindFieldHandle: return &ReflectiveCall::find_field_handles;
    case Reflection::Instantiate: return &ReflectiveCall::instantiate_class;
    case Reflection::Construct:
    case Reflection::Invoke: return &ReflectiveCall::invoke_member;
    case Reflection::InvokeHandle: return &ReflectiveCall::invoke_handle;
    case Reflection::AccessField: return &ReflectiveCall::access_field;
    case Reflection::AccessByHandle:
    case Reflection::AccessByUpdater: return &ReflectiveCall::access_by_handle;
    default: return nullptr;
  }
}

std::optional<std::string_view> ReflectiveCall::constant_name() const {
  if (call_.is_indirect) return std::nullopt;
  return name_among_operands(analysis_[call_.site.instance].body(), call_.site.position);
}

bool ReflectiveCall::get_class() {
  if (receiver_ == nullptr || receiver_->kind != HeapObject::Kind::Exact) return false;
  graph_.add(call_.result, heap_.class_object(receiver_->type));
  return true;
}

bool ReflectiveCall::for_name() {
  const std::optional<std::string_view> name = constant_name();
  if (!name || name->empty() || name->find_first_of("[;/") != std::string_view::npos) return false;
  const Class* type = program_.find(slashed(*name));
  if (type == nullptr) return false;
  analysis_.initialize(*type);
  graph_.add(call_.result, heap_.class_object(type->type));
  return true;
}

bool ReflectiveCall::get_interfaces() {
  const Class* type = subject();
  if (type == nullptr) return false;
  const SetId elements = *once(nullptr, [&](Activation& made) {
                            const ObjectId array =
                                analysis_.allocate(result_type(), call_.site.instance);
                            graph_.add(call_.result, array);
                            made.parameters = {heap_.slot(array, kElement)};
                          }).parameters.begin();
  for (const PoolIndex index : type->file.interfaces) {
    const Type interface = program_.types().reference(type->file.pool.class_name(index));
    graph_.add(elements, heap_.class_object(interface));
  }
  return true;
}

template <typename M>
bool ReflectiveCall::find(std::vector<M> Class::* members, std::optional<std::string_view> name) {
  const Class* type = subject();
  if (type == nullptr || !name || result_type().is_array()) return false;
  const std::vector<const M*> found =
      members_named(program_, *type, members, *name, lookup_of(target_));
  for (const M* member : found)
    graph_.add(call_.result, heap_.member_object(*member, result_type()));
  return !found.empty();
}

bool ReflectiveCall::find_methods() {
  return find(&Class::methods, constant_name());
}

bool ReflectiveCall::find_constructors() {
  return find(&Class::methods, kConstructorName);
}

bool ReflectiveCall::find_field() {
  return find(&Class::fields, constant_name());
}

bool ReflectiveCall::instantiate_class() {
  const Class* type = subject();
  const Method* constructor = type != nullptr ? type->method(kConstructorName, "()V") : nullptr;
  return constructor != nullptr && invoke(*constructor);
}

bool ReflectiveCall::invoke_member() {
  return method() != nullptr && invoke(*method());
}

bool ReflectiveCall::invoke(const Method& method) {
  if (method.is_constructor() && method.owner->is(kAbstract)) return false;
  once(&method, [&](Activation&) {
    Call call{call_.site, Dispatch::Static, true, method.ref(), &method, {}, call_.result};
    if (method.is_constructor()) {
      call.dispatch = Dispatch::Special;
      call.operands = {graph_.add_variable()};
      graph_.add(call.operands[0], analysis_.allocate(method.owner->type, call_.site.instance));
      graph_.include(call.operands[0], std::exchange(call.result, {}));
    } else if (method.has_receiver() && call_.operands.size() > 1) {
      call.dispatch = Dispatch::Virtual;
      call.operands = {heap_.narrowed(call_.operands[1], {method.owner->type, true})};
    }
    const SetId arguments = graph_.add_variable();
    analysis_.load_slot(call_.operands.back(), kElement, arguments, {call_.site, EdgeKind::Load});
    call.operands.insert(call.operands.end(),
                         program_.types().signature(method.descriptor).parameters.size(),
                         arguments);
    analysis_.add_call(std::move(call));
  });
  return true;
}

bool ReflectiveCall::access_field() {
  if (field() == nullptr || call_.operands.size() < 2) return false;
  const Field& field = *this->field();
  const Type type = program_.types().field(field.descriptor);
  if (type.is_primitive()) return false;
  once(&field, [&](Activation&) {
    const bool writes = target_.name == "set";
    const SetId value = writes ? heap_.narrowed(call_.operands.back(), {type, true}) : call_.result;
    analysis_.access_field(call_.operands[1], field, value,
                           {call_.site, writes ? EdgeKind::Store : EdgeKind::Load});
  });
  return true;
}

bool PointsTo::reflect(const Call& call, const Method& target, ObjectId receiver) {
  const ReflectiveCall::Handler handler = ReflectiveCall::handler_for(code_.reflection(target));
  if (handler == nullptr) return false;
  if (!(ReflectiveCall(*this, call, target, receiver).*handler)()) call_opaque(call);
  return true;
}

}  // namespace proxyc::points_to
