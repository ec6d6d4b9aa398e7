// The qualifier constraints of a whole program: a graph along which proxies flow, and the
// coercions that stop them (paper, 3.3).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/infer/introductions.h"
#include "core/infer/places.h"
#include "core/infer/probes.h"

namespace proxyc {

/// A qualifier variable. Where one is expected, no id at all stands for the constant `nonproxy`.
using NodeId = Id<struct NodeTag>;

/// Numbers the gates of one method.
using GateId = Id<struct GateTag>;

/// The constraint `from <= to`.
struct Flow {
  NodeId from;
  NodeId to;
};

/// A flow that depends on, or changes, the result types of the proxies that take it.
struct GatedFlow {
  enum class Check : std::uint8_t {
    Exact,      ///< It closes the gate unless every result is sure to be of the type.
    Narrowing,  ///< The same, but where proxies of several types meet, each is asked at run time.
    None,       ///< It is only cut if the gate is closed.
    Boxing,     ///< The results are of the type from here on. It has no gate.
  };

  Flow flow;
  Check check;
  Type type;
  GateId gate;
};

/// A local that holds the same data as the operand of a coercion.
struct Alias {
  ValueId value;
  NodeId node;  ///< Its qualifier just before the coercion.
};

struct Coercion {
  /// Where the code goes.
  enum class Where : std::uint8_t {
    Operand,    ///< Before the instruction.
    Local,      ///< The same, but of the one local in `aliases`, which is no operand.
    Result,     ///< After it.
    Elsewhere,  ///< In an outlined call, a guard, a sweep, or the original of a twin.
  };

  NodeId node;
  Position position;
  Where where;
  Reason reason;
  std::uint8_t operand = 0;
  GateId gate;    ///< If there is one, the coercion applies only when the gate is closed.
  Slice aliases;  ///< They are non-proxies from here on, so the result is written back to them.
};

/// A variable that belongs to an instruction, and not to one of its values.
struct ExtraNode {
  Position position;
  const Introduction* introduction = nullptr;  ///< If there is one, the variable is `proxy`.
};

struct MethodConstraints {
  std::uint32_t first_value = 0;
  std::uint32_t values = 0;  ///< That have variables. Outside the region, only parameters do.
  std::uint32_t first_extra = 0;
  std::uint32_t first_gate = 0;
  std::uint32_t gates = 0;
  std::vector<ExtraNode> extras;
  std::vector<Flow> flows;
  std::vector<GatedFlow> gated_flows;
  std::vector<Coercion> coercions;  ///< By position.
  std::vector<Alias> all_aliases;

  NodeId node(ValueId value) const {
    return value.index() < values ? NodeId(first_value + value.index()) : NodeId();
  }
};

/// What a variable is the qualifier of.
struct NodeMeaning {
  MethodId method;  ///< With neither `value` nor `extra`, the variable is the method's result.
  ValueId value;
  const ExtraNode* extra = nullptr;
  FieldId field;
  HolderId holder;  ///< Its elements.
};

struct Constraints {
  IdVector<MethodId, MethodConstraints> methods;
  std::uint32_t first_result = 0;
  std::uint32_t first_field = 0;
  std::uint32_t first_holder = 0;
  std::uint32_t first_extra = 0;
  std::uint32_t nodes = 0;
  std::uint32_t gates = 0;

  NodeId result(MethodId method) const { return NodeId(first_result + method.index()); }
  NodeId field(FieldId id) const { return NodeId(first_field + id.index()); }
  NodeId elements(HolderId holder) const { return NodeId(first_holder + 2 * holder.index()); }
  /// What is stored through a group reaches each member. What one member has reaches no other.
  NodeId stored(const Places& places, HolderId holder) const {
    return NodeId(elements(holder).index() + (places.holders[holder].is_group() ? 1 : 0));
  }
  NodeMeaning meaning(NodeId node) const;
};

struct ConstraintContext {
  const Program& program;
  const Bodies& bodies;
  const Links& links;
  const Introductions& introductions;
  const Probes& probes;
  const Places& places;
  const Policy& policy;
  const Capabilities& capabilities;
  bool flow_sensitive;
  std::span<const MethodId> region;  ///< The methods whose code is read.
};

Constraints generate_constraints(const ConstraintContext& context);

}  // namespace proxyc
