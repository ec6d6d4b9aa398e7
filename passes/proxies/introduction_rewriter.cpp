// The part of InstructionRewriter that replaces the instructions of an introduction.

#include <fmt/core.h>

#include "ispec/binding.h"
#include "passes/proxies/deferred_calls.h"
#include "passes/proxies/instruction_rewriter.h"

namespace proxyc::proxies {
namespace {

using Shape = IntroductionRule::Shape;

/// The operands of the marker, other than the one that it is around.
std::vector<OperandIndex> other_operands(const Body& body, const Introduction& introduction) {
  std::vector<OperandIndex> others;
  const std::size_t count = introduction.marker ? body.operands(*introduction.marker).size() : 0;
  for (OperandIndex i = 0; i < count; ++i) {
    if (i != introduction.rule->operand) others.push_back(i);
  }
  return others;
}

Type declared_type(const Types& types, const Body& body, Position call, OperandIndex operand) {
  const MemberRef callee = body.member(call);
  const std::vector<Type>& parameters = types.signature(callee.descriptor).parameters;
  const std::size_t receivers = body.operands(call).size() - parameters.size();
  return operand < receivers ? types.reference(callee.owner) : parameters[operand - receivers];
}

}  // namespace

void InstructionRewriter::introduce(const Introduction& introduction) {
  if (position_ == introduction.allocation) return out_.op(Op::aconst_null);
  if (introduction.is_bare_marker(position_)) {
    replace_marker(introduction);
  } else if (position_ == introduction.marker) {
    replace_function_marker(introduction);
  } else if (position_ == introduction.call.value_or(introduction.first)) {
    replace_call(introduction);
  }
  if (position_ == introduction.last) settle(introduction.proxy, Form::Wide);
}

void InstructionRewriter::replace_marker(const Introduction& introduction) {
  const OperandIndex wrapped = introduction.rule->operand;
  const bool saves = introduction.rule->shape == Shape::AroundReceiver;
  const bool passes = context_.implementation.factories.at(introduction.rule->kind).passes_operands;
  operands_.prepare();

  const std::vector<OperandIndex> others = other_operands(body_, introduction);
  if (wrapped < others.size()) {
    const std::vector<unsigned> slots = save_operands();
    for (const OperandIndex other : others) out_.load(body_.type(operand(other)), slots[other]);
    out_.load(out_.object(), slots[wrapped]);
    if (introduction.timing == Timing::Deferred)
      out_.with_class(Op::checkcast, context_.implementation.call_class);
  }
  if (!others.empty() && (saves || !passes)) {
    out_.store(out_.object(), representation_.first_temporary());
    for (auto other = others.rbegin(); other != others.rend(); ++other) {
      const Type type = body_.type(operand(*other));
      if (saves) {
        out_.box(type);
        out_.store(out_.object(), representation_.saved_operand(introduction, *other));
      } else {
        out_.discard(type);
      }
    }
    out_.load(out_.object(), representation_.first_temporary());
  }
  if (!saves) return make_proxy(introduction);
  settle(body_.result(position_), operands_.proxies()[wrapped] ? Form::Wide : Form::Own);
}

std::vector<unsigned> InstructionRewriter::save_operands() {
  const auto operands = body_.operands(position_);
  std::vector<unsigned> slots(operands.size());
  unsigned slot = representation_.first_temporary();
  for (std::size_t i = operands.size(); i-- > 0;) {
    const Type type = body_.type(operands[i]);
    out_.store(type.is_primitive() ? type : out_.object(), slots[i] = slot);
    slot += type.words();
  }
  return slots;
}

void InstructionRewriter::replace_function_marker(const Introduction& introduction) {
  operands_.prepare();
  if (context_.implementation.factories.at(introduction.rule->kind).passes_operands) {
    // The factory and the call each take the operands.
    const std::vector<unsigned> slots = save_operands();
    for (const std::size_t count : {slots.size() - 1, slots.size()}) {
      for (std::size_t i = 0; i < count; ++i) out_.load(body_.type(operand(i)), slots[i]);
    }
    out_.code.max_stack += 2 * static_cast<unsigned>(slots.size());
  }
  if (introduction.timing == Timing::Deferred) {
    defer_call(context_, out_, body_, introduction, operands_.proxies(), operands_.holders());
  } else {
    call_function(context_.analysis.program, out_, body_, introduction);
    operands_.probes().on_result();
  }
  make_proxy(introduction);
}

void InstructionRewriter::replace_call(const Introduction& introduction) {
  if (introduction.timing == Timing::Deferred) {
    operands_.prepare(operands_.proxies());
    defer_call(context_, out_, body_, introduction, operands_.proxies(), operands_.holders());
    if (introduction.rule->shape == Shape::AroundCall) return;
  } else {
    const Form form = probed_instruction();
    if (!introduction.proxy) return;
    // A proxy is never made of a proxy (paper, 3.3).
    form == Form::Wide ? out_.claim(out_.object()) : out_.box(body_.type(introduction.proxy));
  }

  if (introduction.marker &&
      context_.implementation.factories.at(introduction.rule->kind).passes_operands) {
    out_.store(out_.object(), representation_.first_temporary());
    for (const OperandIndex other : other_operands(body_, introduction)) {
      const Type type = declared_type(context_.types(), body_, *introduction.marker, other);
      out_.load(out_.object(), representation_.saved_operand(introduction, other));
      type.is_primitive() ? out_.claim(type) : out_.cast(type);
      out_.code.max_stack += type.words();
    }
    out_.load(out_.object(), representation_.first_temporary());
  }
  make_proxy(introduction);
}

void InstructionRewriter::wrap_parameter(const Introduction& introduction) {
  const Value& parameter = body_.values[introduction.proxy];
  if (places_.is_pinned(introduction.proxy)) return;
  out_.load(parameter.type, parameter.slot);
  out_.box(parameter.type);
  make_proxy(introduction);
  out_.store(out_.object(), parameter.type.is_primitive()
                                ? representation_.shadow_of(introduction.proxy)
                                : parameter.slot);
}

void InstructionRewriter::load_executor(const StaticMember& executor) {
  const Member& member = find_executor(context_.analysis.program, executor);
  context_.dependencies.push_back(member.owner);
  if (member.descriptor.starts_with('(')) {
    out_.invoke(Op::invokestatic, member.ref(), member.owner->is_interface());
  } else {
    out_.add(
        {.op = Op::getstatic, .index = context_.editor.pool().member(Tag::Fieldref, member.ref())});
  }
}

void InstructionRewriter::make_proxy(const Introduction& introduction) {
  if (introduction.rule->is_step) {
    pending_.postpone();
    return introduction.proxy ? void() : out_.op(Op::pop);
  }
  const Implementation& implementation = context_.implementation;
  const Factory& factory = implementation.factories.at(introduction.rule->kind);
  std::string descriptor = "(";
  if (factory.passes_operands && introduction.marker) {
    const MemberRef marker = body_.member(*introduction.marker);
    std::vector<std::string_view> declared = split_descriptor(marker.descriptor).parameters;
    const std::string receiver = fmt::format("L{};", marker.owner);
    if (declared.size() < body_.operands(*introduction.marker).size())
      declared.insert(declared.begin(), receiver);
    for (const OperandIndex other : other_operands(body_, introduction))
      descriptor += declared[other];
  } else if (factory.passes_operands && introduction.rule->executor) {
    load_executor(*introduction.rule->executor);
    out_.op(Op::swap);
    descriptor += "Ljava/util/concurrent/Executor;";
  }
  if (introduction.timing == Timing::Deferred) {
    descriptor.append("L").append(implementation.call_class).append(";)");
  } else {
    descriptor.append(kObjectDescriptor).append(")");
  }

  if (!introduction.proxy && factory.make_void)
    return out_.call(*factory.make_void, descriptor + "V");
  out_.call(factory.make, descriptor.append(kObjectDescriptor));
  if (!introduction.proxy) out_.op(Op::pop);
}

}  // namespace proxyc::proxies
