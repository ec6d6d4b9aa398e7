// Turns the IR of one method into its summary.
#pragma once

#include <optional>

#include "core/calls/lambdas.h"
#include "passes/devirt/flow/summary.h"

namespace proxyc::devirt {

class Summarizer {
 public:
  Summarizer(const Program& program, const Models& models, const Body& body)
      : program_(program),
        models_(models),
        body_(body),
        owner_(*body.method->owner),
        out_(program),
        nodes_(body.values.size()) {}

  MethodSummary summarize();

 private:
  using Kind = Statement::Kind;

  // summarizer.cpp

  void define_nodes();
  void visit(Position position);
  void visit_constant(Position position);
  void visit_field(Position position);
  void visit_new_array(Position position);
  void visit_call(Position position);
  void initialize(const Class* type);

  SummaryNodeId node(ValueId value) const {
    return value ? nodes_[body_.origin(value)] : SummaryNodeId();
  }
  SummaryNodeId operand(Position position, std::size_t index) const {
    return index < body_.operands(position).size() ? node(body_.operands(position)[index])
                                                   : SummaryNodeId();
  }
  SummaryNodeId result(Position position) const { return node(body_.result(position)); }
  std::vector<SummaryNodeId> operands(Position position) const;

  // intrinsics.cpp

  /// These return whether they have described the result of the call.
  bool visit_copy(Position position, Copy copy);
  bool visit_reflection(Position position, const Method& callee, Reflection part);
  void access_raw(Position position);
  void instantiate_by_constant(Position position);
  void name(const Class* type);
  JvmChannel loading_channel() const;
  template <typename M>
  std::vector<const M*> find_members(Position position, const Method& callee,
                                     std::vector<M> Class::* members) const;
  const Class* class_constant(ValueId value) const;

  // dynamic_sites.cpp

  void visit_dynamic(Position position);
  void visit_record_method(Position position, const Bootstrap& bootstrap);
  void link_unknown(const Bootstrap& bootstrap, SummaryNodeId result);
  void expose_handle(PoolIndex handle);
  DynamicSite dynamic_site(PoolIndex index);

  const Program& program_;
  const Models& models_;
  const Body& body_;
  const Class& owner_;
  SummaryWriter out_;
  IdVector<ValueId, SummaryNodeId> nodes_;
  std::vector<Bootstrap> bootstraps_;
};

}  // namespace proxyc::devirt
