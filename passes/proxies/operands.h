// Brings the operands of an instruction into the form that it needs, just before it runs: claims
// with their write-backs, boxing, and the sweeps of holders.
#pragma once

#include <vector>

#include "passes/proxies/class_context.h"
#include "passes/proxies/probe_emitter.h"
#include "passes/proxies/representation.h"

namespace proxyc::proxies {

class Operands {
 public:
  Operands(ClassContext& context, const Body& body, const Representation& representation,
           ProxyEmitter& out);

  /// Moves on to an instruction, and claims the locals that must not pass it. Positions must not go
  /// back.
  void visit(Position position);

  /// By operand: whether it is still a proxy after this instruction's coercions.
  const std::vector<bool>& proxies() const { return proxies_; }

  /// Whether the instruction is a cast at which each proxy must be asked for its result type.
  bool narrows() const { return narrows_; }

  /// By operand: whether it is a holder that the guard or the deferred call must release.
  std::vector<bool> holders() const;

  /// Those of this instruction, whose work on the operands is part of `prepare`.
  ProbeEmitter& probes() { return probes_; }

  /// Emits the code. Afterwards a primitive operand is an Object just where `wants_wide` says.
  void prepare(const std::vector<bool>& wants_wide);

  /// The same for an instruction that takes no proxies, or only as references.
  void prepare();

 private:
  struct Step {
    ValueId value;
    const Coercion* coercion = nullptr;
    const Sweep* sweep = nullptr;
    bool wants_wide = false;
  };

  bool has_effect(const Coercion& coercion) const;
  bool admits(OperandIndex index) const;
  bool closes(OperandIndex index) const;
  bool is_null_checked(OperandIndex index) const;
  bool has_work(OperandIndex index) const;
  void work_on_top(OperandIndex index);
  void coerce_top(const Coercion& coercion, ValueId value, bool is_wide);
  void coerce_local(const Step& step);
  void claim_bystander(const Coercion& coercion);

  ClassContext& context_;
  const Body& body_;
  const Representation& representation_;
  ProxyEmitter& out_;
  const Solution& solution_;
  const MethodConstraints& constraints_;
  const MethodPlaces& places_;
  std::span<const Coercion> coercions_;  // Those not yet visited.
  std::span<const Sweep> sweeps_;
  ProbeEmitter probes_;
  Position position_ = 0;
  bool narrows_ = false;
  std::vector<Step> steps_;
  std::vector<bool> proxies_;
};

}  // namespace proxyc::proxies
