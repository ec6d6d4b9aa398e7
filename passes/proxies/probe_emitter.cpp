#include "passes/proxies/probe_emitter.h"

#include "core/classfile/text.h"

namespace proxyc::proxies {

void ProbeEmitter::call(const Probe& probe) {
  if (probe.has_source()) {
    out_->load(out_->object(), first_slot_ + probe.source);
  } else if (probe.kind != Probe::Kind::Clear) {
    out_->string(to_modified_utf8(probe.text));
  }
  out_->call(implementation_->templates_for(probe.qualifier)->of(probe.kind).value(),
             descriptor_of(probe.kind));
}

void ProbeEmitter::on_operand(OperandIndex operand, Type type) {
  bool is_needed_after = false;
  for (const Probe& probe : probes_) {
    if (!probe.uses(operand)) continue;
    is_needed_after |= probe.moment == Probe::Moment::After;
    if (probe.moment == Probe::Moment::After) continue;
    out_->duplicate(type);
    out_->box(type);
    call(probe);
  }
  if (!is_needed_after) return;
  out_->op(Op::dup);
  out_->store(out_->object(), saved_.emplace_back(first_slot_ + operand));
}

void ProbeEmitter::on_result() {
  for (const Probe& probe : probes_) {
    if (probe.moment != Probe::Moment::After) continue;
    if (probe.passes_if) out_->op(Op::dup);
    probe.subject == kResultIndex ? out_->op(Op::dup)
                                  : out_->load(out_->object(), first_slot_ + probe.subject);
    if (probe.kind == Probe::Kind::Clear) probe.passes_if ? out_->op(Op::swap) : out_->integer(1);
    if (probe.passes_if == false) {
      out_->integer(1);
      out_->op(Op::ixor);
    }
    call(probe);
  }
  // They must keep nothing alive, nor make a verifier that infers types load a class to merge them.
  for (const unsigned slot : std::exchange(saved_, {})) {
    out_->zero(kInt);
    out_->store(kInt, slot);
  }
}

void ProbeEmitter::on_parameter(OperandIndex parameter, Type type, unsigned slot) {
  if (!needs(parameter)) return;
  out_->load(type, slot);
  on_operand(parameter, type);
  out_->discard(type);
}

}  // namespace proxyc::proxies
