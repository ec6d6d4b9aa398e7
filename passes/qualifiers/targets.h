// Where each call of the input may go, and the cells through which methods and fields are reached
// from any other method.
#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <map>

#include "core/solve/set_types.h"
#include "passes/qualifiers/flows.h"

namespace proxyc::qualifiers {

/// The cells of a method, or of a dispatch to all the methods that a call on an unknown receiver
/// may run. A result's cell is none if there is no result.
struct Ports {
  IdRange<CellId> parameters;
  CellId result;
  const Method* method = nullptr;
};

struct Targets {
  std::vector<Ports> inside;
  bool is_foreign = false;     ///< It is expected to run code whose body is not read.
  bool may_be_unseen = false;  ///< It may, if only in a subclass that is loaded later.
};

class CallTargets {
 public:
  /// Adds the cells of the fields and the ports to `out`, which must be empty.
  CallTargets(const SolveInputs& inputs, const SetTypes& types, Flows& out);

  static CellId cell_of(const Field& field) { return CellId(field.id.index()); }
  const Ports& ports_of(const Method& method) const { return ports_[method.id]; }

  Targets of_call(const Body& body, Position position) const;

  /// Of the method that a lambda or method reference calls.
  Targets of_handle(const Link& handle, HandleKind kind) const;

  /// Whether the method is one that a lambda of the input implements.
  bool is_functional(const Method& method) const;

  /// The methods that the class has for the one abstract method of a library's interface.
  std::vector<const Method*> callbacks_of(const Class& type) const;

  /// Adds the flows from each dispatch to its targets.
  void connect_dispatches(Flows& out) const;

 private:
  struct SharedCall {
    Ports ports;
    std::vector<const Method*> targets;
  };

  void note_lambdas(const Class& type, Flows& out);
  void add_dispatch(const Class* receiver, const Method* resolved, Flows& out);
  Ports add_ports(const Method& method, Flows& out) const;
  Targets bound_to(const Method* target) const;
  Targets on_unknown(const Class* receiver, const Method* resolved) const;

  const SolveInputs& inputs_;
  const Program& program_;
  const SetTypes& types_;
  IdVector<MethodId, Ports> ports_;
  std::vector<SharedCall> dispatches_;
  std::map<std::pair<const Class*, const Method*>, std::size_t> dispatch_indexes_;
  boost::unordered_flat_set<std::pair<Type, std::string_view>> functions_;
};

/// Whether values of the type hold nothing and never change.
bool is_immutable(Type type);

}  // namespace proxyc::qualifiers
