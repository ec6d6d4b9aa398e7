// Emits the probes of one instruction, or those on entry to a method.
#pragma once

#include <span>

#include "core/infer/probes.h"
#include "passes/proxies/proxy_emitter.h"

namespace proxyc::proxies {

class ProbeEmitter {
 public:
  /// Operands that are needed after the instruction wait in locals from `first_slot` on.
  ProbeEmitter(ProxyEmitter& out, const Implementation& implementation,
               std::span<const Probe> probes, unsigned first_slot)
      : out_(&out), implementation_(&implementation), probes_(probes), first_slot_(first_slot) {}

  bool needs(OperandIndex operand) const { return any_uses(probes_, operand); }

  /// With the operand on top of the stack, where it stays. It is no proxy, and has its own type.
  void on_operand(OperandIndex operand, Type type);

  /// After the instruction, with the result likewise on top of the stack if a probe `needs` it.
  void on_result();

  void on_parameter(OperandIndex parameter, Type type, unsigned slot);

 private:
  /// With its subject on the stack, and for a Clear the verdict too.
  void call(const Probe& probe);

  ProxyEmitter* out_;
  const Implementation* implementation_;
  std::span<const Probe> probes_;
  unsigned first_slot_;
  std::vector<unsigned> saved_;
};

}  // namespace proxyc::proxies
