// The member references of each input class, resolved and described by the policy and the models
// once.
#pragma once

#include <optional>
#include <vector>

#include "core/calls/callee.h"
#include "core/calls/lambdas.h"
#include "core/infer/policy.h"

namespace proxyc {

struct Link {
  const Method* method = nullptr;
  const Field* field = nullptr;
  Type owner;  ///< As a method reference names it.
  CalleeRules rules;
  CallModel model;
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

/// What an instruction calls. For `invokedynamic` that is no method.
inline Callee callee_at(const Program& program, const Body& body, Position position,
                        const Link& link) {
  const Instruction& call = body.at(position);
  return find_callee(program, *body.method->owner, call.op, call.index, link.method);
}

/// Whether the method asks who has called it.
bool inspects_callers(const Links& links, const Body& body);

}  // namespace proxyc
