// The least solution of the qualifier constraints, and the coercion labels that follow from it
// (paper, 3.4).
#pragma once

#include <vector>

#include "core/infer/constraints.h"

namespace proxyc {

/// A coercion whose operand came out `proxy`, so that a claim is needed there.
struct Label {
  MethodId method;
  const Coercion* coercion;
};

/// Whether the claim is by a deferred call, which fails in its turn if the proxy does. A step is
/// not one: it runs before its method goes on to anything that matters.
bool is_by_deferred_call(const Introductions& introductions, const Label& label);

enum class Gate : std::uint8_t { Open, Narrowing, Closed };

struct Solution {
  /// For each `proxy` variable, the one before it on a shortest path from an introduction. An
  /// introduction has itself, and a `nonproxy` variable has none.
  IdVector<NodeId, NodeId> predecessors;
  std::vector<Gate> gates;
  std::vector<Label> labels;  ///< By method and position.

  bool is_proxy(NodeId node) const { return node && predecessors[node]; }

  /// Whether any value of the method is one.
  bool has_proxy(const MethodConstraints& method) const;

  Gate gate(const MethodConstraints& method, GateId id) const {
    return id ? gates[method.first_gate + id.index()] : Gate::Open;
  }

  bool applies(const MethodConstraints& method, const Coercion& coercion) const {
    return !coercion.gate || gate(method, coercion.gate) == Gate::Closed;
  }

  /// Visits the flows of a method that a proxy takes.
  template <typename Visit>
  void for_each_flow(const MethodConstraints& method, Visit visit) const {
    for (const Flow& flow : method.flows) {
      if (is_proxy(flow.from)) visit(flow);
    }
    for (const GatedFlow& gated : method.gated_flows) {
      if (is_proxy(gated.flow.from) && gate(method, gated.gate) != Gate::Closed) visit(gated.flow);
    }
  }

  /// A local from which the operand can be loaded again in place of a claim, because an earlier
  /// claim was written back to it. Null if there is none.
  const Alias* claimed_alias(const MethodConstraints& method, const Coercion& coercion) const;

  std::span<const Label> labels_at(MethodId method, Position position) const;

  /// The variables from an introduction to `node`, which must be `proxy`.
  std::vector<NodeId> witness(NodeId node) const;
};

Solution solve_qualifiers(const Program& program, const Constraints& constraints);

}  // namespace proxyc
