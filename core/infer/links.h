// The member references of each input class, resolved and described by the policy once.
#pragma once

#include <optional>
#include <vector>

#include "core/classfile/attributes.h"
#include "core/infer/policy.h"
#include "core/ir/body.h"

namespace proxyc {

/// A call site that LambdaMetafactory links. Its operands become the first operands of `handle`.
struct Lambda {
  HandleKind kind;
  PoolIndex handle;  ///< The member that the method handle names.
  bool is_serializable;
};

struct Link {
  const Method* method = nullptr;
  const Field* field = nullptr;
  Type owner;  ///< As a method reference names it.
  CalleeRules rules;
  std::optional<Lambda> lambda;
};

class ClassLinks {
 public:
  ClassLinks() = default;
  ClassLinks(const Program& program, const Class& type, const Policy& policy);

  /// Of a field, method or call site.
  const Link& operator[](PoolIndex index) const { return links_[by_constant_[index]]; }

  std::span<const Link> all() const { return links_; }

  std::vector<Bootstrap> bootstraps;

 private:
  std::vector<std::uint16_t> by_constant_;
  std::vector<Link> links_;
};

class Links {
 public:
  Links(const Program& program, const Policy& policy);

  const ClassLinks& of(const Class& type) const { return by_class_[type.id]; }

  const Link& at(const Body& body, Position position) const {
    return of(*body.method->owner)[body.at(position).index];
  }

 private:
  IdVector<ClassId, ClassLinks> by_class_;
};

/// Whether the method asks who has called it.
bool inspects_callers(const Links& links, const Body& body);

}  // namespace proxyc
