// Emits what one instruction of the original becomes.
#pragma once

#include "passes/proxies/operands.h"
#include "passes/proxies/steps/pending_list.h"

namespace proxyc::proxies {

class InstructionRewriter {
 public:
  InstructionRewriter(ClassContext& context, const Body& body, const Representation& representation,
                      ProxyEmitter& out, PendingList& pending);

  /// Before the first instruction of a block that has a frame.
  void enter(const Frame& frame);

  /// Positions must not go back. Jumps keep their old targets.
  void rewrite(Position position);

  /// Stores the top of the stack, which is an Object if the local is a proxy, in a local.
  void store_local(ValueId local);

  /// Copies a primitive local into its shadow, if it needs one.
  void refresh_shadow(ValueId local);

  /// On entry, once the parameters are where the code expects them.
  void wrap_parameter(const Introduction& introduction);

 private:
  /// The form in which emitted code has left a result.
  enum class Form : std::uint8_t { Own, Wide };

  const Instruction& instruction() const { return body_.at(position_); }
  const Route& route() const { return places_.route(position_); }
  ValueId operand(std::size_t index) const { return body_.operands(position_)[index]; }
  bool has_live_holders() const;

  void rewrite_instruction();
  void note_results();
  void settle(ValueId result, Form form);
  Form keep();
  void track(Type holder, Holder::Reach reach);
  Form probed_instruction();
  Form plain_instruction();
  Form load();
  void shuffle();
  Form cast();
  Form access_field();
  Form access_array();
  Form access_container();
  void leave();

  Form call();
  Form call_directly();
  Form call_through_guard();
  Form box();
  Form capture();

  void introduce(const Introduction& introduction);
  void replace_marker(const Introduction& introduction);
  void replace_function_marker(const Introduction& introduction);
  std::vector<unsigned> save_operands();
  void replace_call(const Introduction& introduction);
  void load_executor(const StaticMember& executor);
  void make_proxy(const Introduction& introduction);

  ClassContext& context_;
  const Body& body_;
  const Representation& representation_;
  ProxyEmitter& out_;
  PendingList& pending_;
  const MethodPlaces& places_;
  Operands operands_;
  Position position_ = 0;
  std::vector<Type> stack_;  // From the bottom. What lies above the top is stale.
};

}  // namespace proxyc::proxies
