// What a bootstrap method says about its call sites, and where a lambda was written.
#pragma once

#include <optional>
#include <span>
#include "core/classfile/attributes.h"
#include "core/ir/bodies.h"

namespace proxyc {

/// A call site that LambdaMetafactory links. Its operands become the first operands of `handle`.
struct Lambda {
  HandleKind kind;
  PoolIndex handle;  ///< The member that the method handle names.
  bool is_serializable;
};

/// An `invokedynamic` or a dynamic constant.
struct DynamicSite {
  MemberRef factory;
  const Bootstrap* bootstrap = nullptr;
  std::optional<Lambda> lambda;
};

MemberRef member_of_handle(const ConstantPool& pool, PoolIndex handle);

/// `bootstraps` are those of the pool's class. Throws InputError.
DynamicSite read_dynamic_site(const ConstantPool& pool, std::span<const Bootstrap> bootstraps,
                              PoolIndex index);

/// The method of the input that has a lambda body in it, through any nesting; for any other method,
/// itself.
const Method& host_of(const Bodies& bodies, const Method& method);

}  // namespace proxyc
