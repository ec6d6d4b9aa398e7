// The constraints on set types, as each class gives them. They are read from the IR on all cores,
// and say enough that the solver, which has one, seldom needs to look at the IR again.
#pragma once

#include "core/solve/set_types.h"

namespace proxyc {

struct SetFlow {
  SetId from;
  SetId to;
};

/// An instruction that is more than a flow between two variables that are known at once.
struct SetStep {
  enum class Kind : std::uint8_t {
    NewArray,
    NewContainer,
    DirectCall,
    Lambda,
    // These depend on the objects that reach the first operand.
    VirtualCall,
    Cast,
    FieldAccess,
    ElementLoad,
    ElementStore,
  };

  Kind kind;
  bool is_deferred = false;
  bool has_escaped = false;  ///< The call has been found to reach outside code.
  std::uint16_t operand_count = 0;
  Site site;
  SetId result;
  MethodId first_target;  ///< That a virtual call has been connected to. Most have no other.
  /// A string or the like has the variable of the unknown object here.
  const SetId* first_operand = nullptr;
  const Link* link = nullptr;
  union {
    const Method* target = nullptr;  ///< Of a direct call or a lambda.
    const Class* receiver;           ///< Of a virtual call, as `receiver_class` gives it.
    const Field* field;
    Type type;  ///< Of a cast.
  };

  std::span<const SetId> operands() const { return {first_operand, operand_count}; }
};

struct SetConstraints {
  std::vector<SetFlow> flows;
  std::vector<SetStep> steps;
  std::vector<SetId> operands;
};

/// Also gives `types` its variables. Their numbers depend on the threads, and nothing on them.
IdVector<ClassId, SetConstraints> read_set_constraints(const SolveInputs& inputs,
                                                       const Exposure& exposure, SetTypes& types);

/// Calls `flow` with each pair of variables that a call of outside code connects.
template <typename Flow>
void for_outside_flows(const CallModel& model, std::span<const SetId> operands,
                       OperandIndex first_operand, SetId result, Flow flow) {
  for (OperandIndex i = first_operand; i < operands.size(); ++i) {
    if (operands[i] && model.use(i) != Use::Ignores) flow(operands[i], SetTypes::kSeen);
  }
  flow(model.returns ? operands[*model.returns] : SetTypes::only(kUnknownObject), result);
}

}  // namespace proxyc
