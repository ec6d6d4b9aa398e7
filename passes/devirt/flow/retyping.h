// The paper's `retype`: current types from the flow sets of an analysis.
#pragma once

#include <map>

#include "core/ir/type_pairs.h"
#include "passes/devirt/flow/analysis.h"

namespace proxyc::devirt {

/// Remembers the bounds that it has worked out, so one should serve many bodies.
class FlowTypes final : public Retyping {
 public:
  /// The analysis must be solved.
  explicit FlowTypes(FlowAnalysis& analysis) : analysis_(analysis), world_(analysis.world()) {}

  /// Turns to another body. Returns false if the analysis has not reached it.
  bool enter(const Body& body);

  const CurrentType& of_value(ValueId value) override;
  const CurrentType& of_field(const Field& field) override;
  const CurrentType& of_operand(const Method& method, std::size_t index) override;
  const CurrentType& of_result(const Method& method) override;
  const Method* bound_target(Position position) override;
  bool is_primitive(const Method& method) override;

 private:
  const CurrentType& bound_of(SetId variable, Type original);

  FlowAnalysis& analysis_;
  World& world_;
  const FlowAnalysis::Live* live_ = nullptr;
  IdVector<ValueId, SummaryNodeId> nodes_;
  std::map<Position, const Method*> targets_;
  std::map<std::pair<SetId, TypeId>, CurrentType> known_;
};

}  // namespace proxyc::devirt
