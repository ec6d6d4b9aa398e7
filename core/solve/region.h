// The methods that proxies concern. In most programs they are a few among thousands, and places and
// qualifiers are worked out for them alone.
#pragma once

#include <vector>

#include "core/solve/place_choice.h"
#include "core/solve/qualifiers.h"

namespace proxyc {

/// A region starts as the methods with introductions or probes, and their nearest callers. Once
/// `grow` adds nothing, it has every method that could hold a proxy, call one that does, or use a
/// field or holder that does; and the solution on it is that of the whole program.
class Region {
 public:
  explicit Region(const PlaceInputs& known);

  /// Sorted.
  std::span<const MethodId> methods() const { return methods_; }

  /// Takes the solution on the region as it is. Returns whether the region has grown.
  bool grow(const Constraints& constraints, const Solution& solution);

 private:
  bool is_whole() const { return methods_.size() == is_inside_.size(); }
  void add(MethodId method);
  void add_class(const Class& type);
  void add_callers();
  void add_holders_given_proxies(const Body& body, const MethodConstraints& method,
                                 const Solution& solution, ObjectSet& holders) const;
  void add_users(const IdVector<FieldId, bool>& fields);
  void add_users(const ObjectSet& holders, IdVector<MethodId, bool>& is_concerned);
  void settle();

  const SolveInputs& inputs_;
  const SetTypes& types_;
  std::vector<MethodId> methods_;
  IdVector<MethodId, bool> is_inside_;
  IdVector<FieldId, bool> known_fields_;
  ObjectSet known_holders_;
  std::size_t work_ = 0;
};

}  // namespace proxyc
