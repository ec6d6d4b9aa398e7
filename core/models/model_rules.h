// The models in force, in the form in which Models consults them.
#pragma once

#include <deque>
#include <map>
#include "core/models/models.h"
#include "core/spec/method_index.h"
#include "core/spec/operand.h"
#include "core/spec/rule_record.h"

namespace proxyc {

struct OperandUse {
  OperandName operand;
  Use use;
};

/// What one model says of the calls that one of its patterns matches.
struct CallFacts {
  const RuleRecord* record = nullptr;
  MethodPattern pattern;
  std::vector<OperandUse> uses;
  std::vector<unsigned> null_checked_arguments;
  std::optional<ModelOperand> returns;
  std::optional<ModelOperand> copies_from;
  std::optional<ModelOperand> copies_to;  ///< None for the result.
  Reflection reflection = Reflection::None;
  Locking locking = Locking::None;
  bool calls_back_in_place = false;
  bool inspects_callers = false;

  bool is_intrinsic() const { return returns || copies_from || reflection != Reflection::None; }
};

/// Whose bodies flows stand in for. Each takes in those before it.
enum class AppliesTo : std::uint8_t { Jdk, Libraries, Everything };

struct FlowRule {
  MethodPattern pattern;
  AppliesTo applies_to = AppliesTo::Libraries;
  const FlowModel* model = nullptr;  ///< Null to read the body.
};

struct EffectRule {
  MethodPattern pattern;
  /// If there are any, an annotation that the pattern asks for must have one of these values.
  std::vector<std::string> annotation_values;
  EffectModel model;
};

struct ModelledClass {
  const RuleRecord* record = nullptr;
  const ContainerModel* model = nullptr;
};

/// Its parts point to one another, so it stays where it is made.
struct ModelRules {
  std::deque<CallFacts> calls;
  MethodIndex all_calls;  ///< Numbers them by their place in `calls`, like the next.
  MethodIndex intrinsic_calls;

  std::deque<FlowModel> flow_models;
  std::vector<FlowRule> flow_rules;  ///< The first that matches counts.
  std::vector<ClassPattern> holders;

  std::deque<EffectRule> effect_rules;
  MethodIndex effect_calls;

  std::map<std::string, ContainerModel, std::less<>> containers;  ///< By id.
  std::map<std::string, ModelledClass, std::less<>> container_classes;
  std::map<const ContainerMethod*, FlowModel> container_flows;  ///< Of those that users model.

  std::vector<InliningCompiler> inlining_compilers;
};

}  // namespace proxyc
