// What the target of a proxy may be, which decides whether an operation can tell the two apart.
#pragma once

#include "passes/check/sources.h"

namespace proxyc::check {

/// A proxy in a variable of some static type.
class ProxyTarget {
 public:
  ProxyTarget(const points_to::PointsTo& analysis, const Sources& sources, ObjectId proxy,
              Type seen_as);

  /// Whether code that declares this type expects such an object, and not just any.
  bool is_named_by(Type type) const;

  /// Whether the target may pass a type test.
  bool may_have(Type type) const;

  /// Whether a value may be the target, or another proxy for it.
  bool may_be_among(const ObjectSet& objects, Type static_type) const;

 private:
  bool may_be_exactly(Type type) const;
  bool is_marker(Type type) const;
  bool is_a(Type type, Type supertype) const;

  const Program& program_;
  const points_to::Heap& heap_;
  const Sources& sources_;
  const points_to::HeapObject& proxy_;
  const Class* exact_;
  std::vector<Type> types_;  ///< Those of the proxy that are there for the target's sake.
};

}  // namespace proxyc::check
