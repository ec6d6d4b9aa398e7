// The part of the set type constraints that stands for all code outside the input.
#pragma once

#include "core/solve/set_types.h"

namespace proxyc {

/// Outside code may call the methods, and reach the fields and elements, of whatever it has seen.
/// What it hands back is the unknown object.
class Escape {
 public:
  /// Adds the constraints of the entry points and of the fields that are always exposed.
  Escape(const SolveInputs& inputs, const Exposure& exposure, SetTypes& types);

  /// Must be told of each object that reaches SetTypes::kSeen.
  void see(ObjectId id);

  /// Outside code may hold instances of the class, whoever made them.
  void expose(const Class& type);

  void open(const Field& field);

  /// Outside code may call the method, supplying the operands from `first_unknown` on.
  void enter(const Method& method, OperandIndex first_unknown = 0);

 private:
  bool may_be_extended(const Class& type) const;
  void hand_out(const Class& type);
  void reveal(const Class& type);
  void expose_members(const Class& type);
  void learn_of(std::span<const Class* const> named);
  void settle();
  void supply(SetId variable, Type type);

  const SolveInputs& inputs_;
  const Exposure& exposure_;
  SetTypes& types_;
  IdVector<MethodId, bool> is_fully_entered_;
  IdVector<ClassId, bool> is_exposed_;
  IdVector<ClassId, bool> members_are_exposed_;
  IdVector<ClassId, bool> is_known_;
  // Types may name one another in a chain of any length, which must not be followed by recursion.
  std::vector<const Class*> newly_known_;
  bool is_settling_ = false;
};

}  // namespace proxyc
