#include "passes/proxies/outline_home.h"

#include <algorithm>

namespace proxyc::proxies {
namespace {

bool is_caller_sensitive(const Analysis& analysis, const Method& method) {
  if (method.id) return inspects_callers(analysis.links, analysis.bodies[method.id]);
  return std::ranges::any_of(
      annotations(method.owner->file.pool, method.info->attributes, Retention::Runtime),
      [](std::string_view name) { return name.ends_with("/reflect/CallerSensitive"); });
}

/// Whether another class of the package could make the call, to the same effect.
bool can_move(const Analysis& analysis, const Body& body, Position call) {
  const Op op = body.at(call).op;
  if (family(op) == Family::Field || op == Op::invokedynamic) return false;
  if (family(op) != Family::Invoke) return true;
  const Link& link = analysis.links.at(body, call);
  const Method* callee = link.method;
  if (callee == nullptr || callee->is(kPrivate) || link.model.inspects_callers) return false;
  if (body.at(call).op == Op::invokespecial && !callee->is_constructor()) return false;
  return (callee->is(kPublic) || callee->owner->package() == body.method->owner->package()) &&
         !is_caller_sensitive(analysis, *callee);
}

/// The companion takes the lambda after the operands, and a method has at most 255 words of those.
bool has_room_for_lambda(const Body& body, Position call) {
  unsigned words = 0;
  for (const ValueId operand : body.operands(call)) words += body.type(operand).words();
  return words < UINT8_MAX;
}

bool has_this(const Body& body, std::span<const Type> locals) {
  const auto overwrites = [](const Instruction& instruction) {
    return family(instruction.op) == Family::Store && instruction.index == 0;
  };
  return body.method->has_receiver() && locals.front() == body.method->owner->type &&
         std::ranges::none_of(body.code.instructions, overwrites);
}

}  // namespace

DeferredSite::Home choose_home(const Analysis& analysis, const Body& body,
                               const Introduction& introduction, std::span<const Type> locals) {
  using enum DeferredSite::Home;
  const Class& host = *body.method->owner;
  const bool is_old = host.file.major_version < kJava8;
  const bool has_lambdas = !is_old && has_room_for_lambda(body, introduction.first);
  if (host.is_interface() && !has_lambdas) {
    // An old interface can have no static methods, but it has no private members either.
    if (is_old || can_move(analysis, body, introduction.first)) return Companion;
    throw MethodTooLarge("a deferred call in it has too many operands");
  }

  const Method* callee =
      introduction.call ? analysis.links.at(body, introduction.first).method : nullptr;
  const bool call_waits_too = callee != nullptr && callee->owner == &host &&
                              (callee->is(kStatic) || callee->is_constructor());
  if (analysis.places.methods[body.method->id].has_busy_initializer && !call_waits_too) {
    if (can_move(analysis, body, introduction.first)) return Companion;
    if (has_lambdas && !host.is_interface() && has_this(body, locals)) return Instance;
  }
  return has_lambdas ? Private : Package;
}

}  // namespace proxyc::proxies
