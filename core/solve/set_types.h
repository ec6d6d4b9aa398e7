// Set types: the objects that each value may refer to, with the call graph that follows from them
// (paper, 3.1). Only the input's bodies are read; all other code is one unknown.
#pragma once

#include <vector>

#include "core/solve/call_graph.h"
#include "core/solve/dispatch.h"
#include "core/solve/exposure.h"
#include "core/solve/objects.h"

namespace proxyc {

struct SetTypes {
  /// All the objects that outside code sees.
  static constexpr SetId kSeen{0};

  /// The variable that has just that object, which is the unknown one or an instance.
  static SetId only(ObjectId object) { return SetId(object.index() + 1); }

  explicit SetTypes(const Program& program);

  /// None for a value that cannot refer to anything but an unknown object. A value that only reads
  /// a field, or is sure to be one object, shares that variable.
  SetId variable(const Body& body, ValueId value) const {
    return by_value[first_value[body.method->id] + body.origin(value).index()];
  }

  /// Empty for a primitive, for null, and for a final class outside the input, such as String.
  const ObjectSet& of(const Body& body, ValueId value) const { return of(variable(body, value)); }
  SetId parameter(MethodId method, std::size_t index) const {
    return by_value[first_value[method] + index];
  }
  const ObjectSet& of(SetId id) const { return id ? solver[id] : nothing; }

  Objects objects;
  SubsetSolver solver;
  IdVector<MethodId, std::uint32_t> first_value;
  std::vector<SetId> by_value;
  IdVector<MethodId, SetId> results;
  /// A parameter that a method returns goes back to each caller's own result, and not through
  /// `results`. Otherwise one `checkNotNull` would mix all the objects of a program.
  IdVector<MethodId, std::vector<unsigned>> returned_parameters;
  IdVector<FieldId, SetId> fields;
  ObjectSet nothing;

  /// Outside code may read or write it, for some object.
  IdVector<FieldId, bool> is_open;
  IdVector<MethodId, bool> is_called_from_outside;
  /// The input gives outside code an instance of it, and with that the class itself.
  IdVector<ClassId, bool> is_handed_out;
  /// For each virtual call on an unknown object, by the receiver's class and the resolved method.
  boost::unordered_flat_map<std::pair<const Class*, const Method*>, Candidates> candidates;
  std::vector<CallEdge> calls;
  std::vector<MethodId> deferred_callees;
  std::vector<SetId> captured;  ///< By the lambdas whose bodies are followed.
};

SetTypes solve_set_types(const SolveInputs& inputs, const Exposure& exposure);

}  // namespace proxyc
