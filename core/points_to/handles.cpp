// Method handles, variable handles and field updaters.
#include "core/calls/constant_names.h"
#include "core/points_to/reflection.h"

namespace proxyc::points_to {

template <typename M>
bool ReflectiveCall::find_handles(std::vector<M> Class::* members) {
  const std::optional<std::string_view> name = constant_name();
  const std::size_t owners = call_.has_receiver() ? 1 : 0;
  if (!name || call_.operands.size() <= owners) return false;
  once(&target_, [&](Activation&) {
    const auto add = [&analysis = analysis_, result = call_.result, type = result_type(), name,
                      members](ObjectId id) {
      const Class* owner = analysis.program_.find(analysis.heap_[id].subject);
      if (owner == nullptr) return;
      for (const M* member :
           members_named(analysis.program_, *owner, members, *name, Lookup::Inherited))
        analysis.graph_.add(result, analysis.heap_.member_object(*member, type));
    };
    graph_.watch_each(call_.operands[owners], add);
  });
  // The class may turn out to be unknown.
  return false;
}

bool ReflectiveCall::find_method_handles() {
  return find_handles(&Class::methods);
}

bool ReflectiveCall::find_field_handles() {
  return find_handles(&Class::fields);
}

bool ReflectiveCall::invoke_handle() {
  // Only a signature polymorphic method takes the operands of the handle as its own.
  if (!target_.is(kNative)) return false;
  if (method() == nullptr) return access_by_handle();
  const Method& method = *this->method();
  const std::size_t count = program_.types().signature(method.descriptor).parameters.size();
  if (call_.operands.size() != 1 + count + (method.has_receiver() ? 1 : 0)) return false;
  once(&method, [&](Activation&) {
    Call call{call_.site,   Dispatch::Static, true,
              method.ref(), &method,          {call_.operands.begin() + 1, call_.operands.end()},
              call_.result};
    if (method.has_receiver()) {
      call.dispatch = Dispatch::Virtual;
      call.operands[0] = heap_.narrowed(call.operands[0], {method.owner->type, true});
    }
    analysis_.add_call(std::move(call));
  });
  return true;
}

/// Every access mode takes the owner first and any new value last, and may return the old one.
bool ReflectiveCall::access_by_handle() {
  if (field() == nullptr) return false;
  const Field& field = *this->field();
  const Type type = program_.types().field(field.descriptor);
  const std::size_t first_value = field.is(kStatic) ? 1 : 2;
  if (type.is_primitive() || call_.operands.size() < first_value) return false;
  once(&field, [&](Activation&) {
    const SetId owners = call_.operands[first_value - 1];
    analysis_.access_field(owners, field, call_.result, {call_.site, EdgeKind::Load});
    if (call_.operands.size() == first_value) return;
    analysis_.access_field(owners, field, heap_.narrowed(call_.operands.back(), {type, true}),
                           {call_.site, EdgeKind::Store});
  });
  // An updater's function has yet to be called.
  return false;
}

}  // namespace proxyc::points_to
