#include "core/solve/checked_exceptions.h"

#include <algorithm>

#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

/// A bridge has the throws clause of the method that it overrides, and not of the one that it
/// calls.
const Method* bridged_method(const Method& bridge) {
  const std::string_view parameters = bridge.descriptor.substr(0, bridge.descriptor.find(')') + 1);
  for (const Method& method : bridge.owner->methods) {
    if (!method.is(kBridge) && method.name == bridge.name &&
        method.descriptor.starts_with(parameters))
      return &method;
  }
  return &bridge;
}

/// The method behind a marker's operand: a lambda's body, or the one method of its interface.
const Method* method_of_operand(const Analysis& analysis, const Body& body, Position marker,
                                OperandIndex index) {
  const Program& program = analysis.program;
  const ValueId function = body.operands(marker)[index];
  if (const ValueId origin = body.identity(function);
      body.is_result_of(origin, Op::invokedynamic)) {
    const std::optional<Lambda>& lambda =
        analysis.links.at(body, body.values[origin].position).lambda;
    return lambda ? analysis.links.of(*body.method->owner)[lambda->handle].method : nullptr;
  }

  const std::vector<Type>& parameters =
      program.types().signature(body.member(marker).descriptor).parameters;
  const std::size_t receivers = body.operands(marker).size() - parameters.size();
  const Class* interface =
      index < receivers ? nullptr : program.find(parameters[index - receivers]);
  const Class* actual = program.find(body.type(function));
  if (interface == nullptr || actual == nullptr) return nullptr;
  const auto is_abstract = [](const Method& method) { return method.is(kAbstract); };
  const auto declared = std::ranges::find_if(interface->methods, is_abstract);
  if (declared == interface->methods.end()) return nullptr;
  const Method* selected = select_virtual(program, *actual, *declared);
  return selected != nullptr && selected->is(kBridge) ? bridged_method(*selected) : selected;
}

}  // namespace

bool declares(const Program& program, const Method& method, Type exception) {
  return std::ranges::any_of(
      declared_exceptions(method.owner->file.pool, *method.info),
      [&](std::string_view name) { return is_subtype(program, exception, name) != Answer::No; });
}

std::vector<Type> checked_exceptions(const Analysis& analysis, const Body& body,
                                     const Introduction& introduction) {
  const Program& program = analysis.program;
  if (!introduction.call) return {};
  const IntroductionRule& rule = *introduction.rule;
  const Method* thrower = rule.handler || introduction.call == introduction.marker
                              ? method_of_operand(analysis, body, *introduction.marker,
                                                  rule.handler.value_or(rule.operand))
                              : analysis.links.at(body, *introduction.call).method;
  if (thrower == nullptr) return {};
  std::vector<Type> exceptions = concrete_exceptions(program, *thrower);
  // A compiler that left the call itself uncovered has no checked exceptions.
  std::erase_if(exceptions, [&](Type exception) {
    return !is_checked(program, exception) ||
           (catch_clause(program, body, *introduction.call, exception) == nullptr &&
            !declares(program, *body.method, exception));
  });
  return exceptions;
}

}  // namespace proxyc
