// The effects of the instructions of one method, on objects that are named by its own values.
#pragma once

#include <memory>
#include <optional>
#include <vector>
#include "core/calls/lambdas.h"
#include "core/effects/aliases.h"

namespace proxyc {

class EffectAnalysis;

/// Works out each answer when it is first asked for.
class BodyEffects {
 public:
  BodyEffects(EffectAnalysis& analysis, const Body& body);

  const Body& body() const { return body_; }

  /// A call has those of the lambdas that it is given, too.
  const Effects& at(Position position);

  /// It starts at a parameter, a new object, a phi, an element, or the result of a call.
  ObjectPath path_of(ValueId value);

  /// Needs the effects of every instruction.
  const Aliases& aliases();

  /// The touch under each name that the object has.
  std::vector<Touch> under_all_names(const Touch& touch, Aliases::Through through);

  /// The same, with only the names that the method's callers know.
  std::vector<Touch> seen_from_outside(const Touch& touch);
  bool is_known_outside(const ObjectPath& path) const;

  /// How the call at `position` gives `callee` its parameters, be that its target or the body of a
  /// lambda among its operands.
  Arguments arguments_for(Position position, const Method& callee);

  /// Whether the instruction itself may be the first to use a class whose initializer has effects.
  bool may_run_initializer(Position position);

 private:
  struct LambdaValue {
    Position made;
    Lambda lambda;
  };

  std::optional<LambdaValue> lambda_of(const ObjectPath& path) const;
  const Field* field_at(Position position) const;
  ObjectPath find_path(ValueId value);
  ObjectPath path_of_result(ValueId value, Position call);
  Arguments arguments_at(Position call);
  Arguments arguments_of_lambda(const LambdaValue& value, Position call);
  Effects find_effects(Position position);
  void add_field_access(Position position, Effects& out);
  void add_call(Position position, Effects& out);
  void add_callee(const Effects& callee, const Arguments& arguments, Position call, Effects& out);
  bool is_composed_by_jdk(const ObjectPath& function);
  void add_lambda(const LambdaValue& value, Position call, Effects& out);
  void add_sources();

  EffectAnalysis& analysis_;
  const Body& body_;
  std::vector<std::unique_ptr<const Effects>> by_position_;
  boost::unordered_flat_map<ValueId, ObjectPath> paths_;
  std::optional<Aliases> aliases_;
  unsigned depth_ = 0;
};

}  // namespace proxyc
