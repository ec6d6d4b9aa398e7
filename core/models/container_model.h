// The containers outside the input that can hold proxies, method by method.
#pragma once

#include <map>
#include <optional>
#include <string>
#include "core/calls/operand_index.h"
#include "core/classfile/constant_pool.h"

namespace proxyc {

/// A public static member that a spec names.
struct StaticMember {
  std::string owner;  ///< An internal name.
  std::string name;
};

struct ContainerModel;

/// A method of a container that does nothing with the elements but what this says.
struct ContainerMethod {
  std::optional<OperandIndex> stores;
  bool fetches = false;  ///< The result is an element.
  bool fills = false;    ///< Elements arrive from somewhere else.
  bool reads = false;    ///< It looks at the elements, so they are claimed first.
  bool changes = false;  ///< It writes to the container.
  /// Its result, which has no model, may write to it at any time. After a constructor, any method
  /// may. Specs call this `lends`.
  bool result_may_write = false;
  const ContainerModel* view = nullptr;  ///< The result gives access to the same elements.
};

/// A container outside the input, or a view of one.
struct ContainerModel {
  std::string id;
  /// Claiming the elements in place disturbs iterators or other threads.
  bool is_fragile = false;
  bool is_users = false;  ///< The implementation does not know its classes.
  /// `void (container, UnaryOperator)`, which replaces each element. A user's list, map or queue
  /// needs none.
  std::optional<StaticMember> replace_all;
  /// By name and parameter descriptors, as in `get(I)`.
  std::map<std::string, ContainerMethod, std::less<>> methods;

  const ContainerMethod* find(const MemberRef& ref) const {
    const std::string_view parameters = ref.descriptor.substr(0, ref.descriptor.find(')') + 1);
    const auto found = methods.find(std::string(ref.name).append(parameters));
    return found == methods.end() ? nullptr : &found->second;
  }
};

}  // namespace proxyc
