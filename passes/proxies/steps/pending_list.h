// Emits the code that keeps a method's pending steps in a local, and completes them.
#pragma once

#include "passes/proxies/class_context.h"
#include "passes/proxies/representation.h"

namespace proxyc::proxies {

/// With a list on top of the stack.
void complete_steps(ProxyEmitter& out, const Implementation& implementation);

/// Does nothing for a method without steps.
class PendingList {
 public:
  /// The list, and what the caller has given for it.
  static constexpr unsigned kLocals = 2;

  PendingList(const ClassContext& context, const Body& body, const Representation& representation,
              ProxyEmitter& out);

  /// On entry, while the parameters are where they arrive.
  void open();

  /// Around all the code of an instruction.
  void before(Position position);
  void after(Position position);

  /// The local of the list, if the instruction is to give it to a twin or to the function for one.
  std::optional<unsigned> shared_at(Position position) const;

  /// Turns the deferred call on top of the stack into the result of a step.
  void postpone();

  /// Just before a return, with its operand ready.
  void leave(Position position);

  /// Emits a conditional jump to code under other handlers, and returns false for any other.
  bool branch_out(Position position);

  /// Adds code at the end that completes the list when an exception is thrown, and throws on. The
  /// first handlers go before the method's own, and the second after them.
  std::pair<std::vector<Handler>, std::vector<Handler>> add_handlers();

 private:
  const Postponing::Point& point(Position position) const { return plan_->points[position]; }
  bool can_share(Position position) const;
  std::vector<Type> locals_for_handlers(Position position) const;
  void complete();

  const ClassContext& context_;
  const Body& body_;
  const Representation& representation_;
  ProxyEmitter& out_;
  const Postponing* plan_;
  unsigned slot_;
};

}  // namespace proxyc::proxies
