// Reflection on classes that the analysis knows and on names that are constants at the call. Any
// other reflection gives an unknown object.
#pragma once

#include "core/points_to/points_to.h"

namespace proxyc::points_to {

/// One call of one of reflection's methods, on one receiver.
class ReflectiveCall {
 public:
  /// Returns whether it knew enough to give the result.
  using Handler = bool (ReflectiveCall::*)();

  ReflectiveCall(PointsTo& analysis, const Call& call, const Method& target, ObjectId receiver)
      : analysis_(analysis),
        graph_(analysis.graph_),
        heap_(analysis.heap_),
        program_(analysis.program_),
        call_(call),
        target_(target),
        receiver_(receiver ? &heap_[receiver] : nullptr) {}

  /// Null for a part that is left to the method's flows, or to its body.
  static Handler handler_for(Reflection part);

 private:
  // reflection.cpp

  std::optional<std::string_view> constant_name() const;
  const Class* subject() const {
    return receiver_ != nullptr ? program_.find(receiver_->subject) : nullptr;
  }
  Type result_type() const { return program_.types().signature(target_.descriptor).result; }

  /// The member that the receiver reflects, if it is of the class that is called.
  const Member* member() const {
    return receiver_ != nullptr && receiver_->type == target_.owner->type ? receiver_->member
                                                                          : nullptr;
  }

  const Method* method() const {
    const bool is_one = member() != nullptr && member()->descriptor.starts_with('(');
    return is_one ? static_cast<const Method*>(member()) : nullptr;
  }
  const Field* field() const {
    return method() == nullptr ? static_cast<const Field*>(member()) : nullptr;
  }

  bool get_class();
  bool for_name();
  bool get_interfaces();
  template <typename M>
  bool find(std::vector<M> Class::* members, std::optional<std::string_view> name);
  bool find_methods();
  bool find_constructors();
  bool find_field();
  bool instantiate_class();
  bool invoke_member();
  bool invoke(const Method& method);
  bool access_field();

  // handles.cpp

  template <typename M>
  bool find_handles(std::vector<M> Class::* members);
  bool find_method_handles();
  bool find_field_handles();
  bool invoke_handle();
  bool access_by_handle();

  /// The variables that `fill` set up the first time that this site used the member.
  template <typename Fill>
  const Activation& once(const Member* member, Fill fill) {
    const InstanceSite site = call_.site;
    return *remembered(analysis_.reflected_, {site.instance, site.position, member}, [&] {
      Activation& activation = analysis_.activations_.emplace_back();
      fill(activation);
      return &activation;
    });
  }

  PointsTo& analysis_;
  FlowGraph& graph_;
  Heap& heap_;
  const Program& program_;
  const Call& call_;
  const Method& target_;
  const HeapObject* receiver_;
};

}  // namespace proxyc::points_to
