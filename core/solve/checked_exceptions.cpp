#include "core/solve/checked_exceptions.h"

#include <algorithm>

#include "core/ir/interpreter.h"
#include "core/program/resolution.h"
#include "core/program/subtyping.h"

namespace proxyc {
namespace {

/// javac catches Throwable to close a resource, records what `close` throws, and rethrows.
bool closes_resource(const Body& body, const Handler& handler) {
  if (body.pool().class_name(handler.catch_type) != "java/lang/Throwable") return false;
  for (Position position = handler.target; position < body.code.size(); ++position) {
    const Op op = body.at(position).op;
    // Before Java 11 it only noted the exception, and left the rest to a `finally`.
    if (op == Op::athrow)
      return position == handler.target + 4 && body.at(position - 2).op == Op::astore;
    if (op == Op::invokevirtual && body.member(position).name == "addSuppressed") return true;
  }
  return false;
}

bool is_checked(const Program& program, Type exception) {
  return is_subtype(program, exception, "java/lang/RuntimeException") == Answer::No &&
         is_subtype(program, exception, "java/lang/Error") == Answer::No;
}

/// The throws clause without its type variables, whose erasure says nothing about a given call.
std::vector<Type> concrete_exceptions(const Program& program, const Method& method) {
  const ConstantPool& pool = method.owner->file.pool;
  std::string_view generic;
  if (const Attribute* signature = find_attribute(pool, method.info->attributes, "Signature")) {
    generic = pool.utf8(ByteReader(signature->contents, "Signature").u2());
  }
  std::vector<Type> exceptions;
  std::size_t clause = generic.find('^');
  for (const std::string_view name : declared_exceptions(pool, *method.info)) {
    const bool is_variable =
        clause != std::string_view::npos && generic.substr(clause).starts_with("^T");
    if (!is_variable) exceptions.push_back(program.types().reference(name));
    if (clause != std::string_view::npos) clause = generic.find('^', clause + 1);
  }
  return exceptions;
}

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

/// The method behind a handler operand: a lambda's body, or the one method of its interface.
const Method* handler_method(const Analysis& analysis, const Body& body,
                             const Introduction& introduction) {
  const Program& program = analysis.program;
  const Position marker = introduction.marker.value();
  const OperandIndex index = introduction.rule->handler.value();
  const ValueId handler = body.operands(marker)[index];
  if (const ValueId origin = body.identity(handler); body.is_result_of(origin, Op::invokedynamic)) {
    const std::optional<Lambda>& lambda =
        analysis.links.at(body, body.values[origin].position).lambda;
    return lambda ? analysis.links.of(*body.method->owner)[lambda->handle].method : nullptr;
  }

  const std::vector<Type>& parameters =
      program.types().signature(body.member(marker).descriptor).parameters;
  const std::size_t receivers = body.operands(marker).size() - parameters.size();
  const Class* interface =
      index < receivers ? nullptr : program.find(parameters[index - receivers]);
  const Class* actual = program.find(body.type(handler));
  if (interface == nullptr || actual == nullptr) return nullptr;
  const auto is_abstract = [](const Method& method) { return method.is(kAbstract); };
  const auto declared = std::ranges::find_if(interface->methods, is_abstract);
  if (declared == interface->methods.end()) return nullptr;
  const Method* selected = select_virtual(program, *actual, *declared);
  return selected != nullptr && selected->is(kBridge) ? bridged_method(*selected) : selected;
}

}  // namespace

const Handler* catch_clause(const Program& program, const Body& body, Position position,
                            Type exception) {
  for (const Handler& handler : body.code.handlers) {
    if (!handler.covers(position) || handler.catch_type == 0 || closes_resource(body, handler))
      continue;
    if (is_subtype(program, exception, caught_type(program.types(), body.pool(), handler)) !=
        Answer::No) {
      return &handler;
    }
  }
  return nullptr;
}

bool declares(const Program& program, const Method& method, Type exception) {
  return std::ranges::any_of(
      declared_exceptions(method.owner->file.pool, *method.info),
      [&](std::string_view name) { return is_subtype(program, exception, name) != Answer::No; });
}

std::vector<Type> checked_exceptions(const Analysis& analysis, const Body& body,
                                     const Introduction& introduction) {
  const Program& program = analysis.program;
  if (!introduction.call) return {};
  const Method* thrower = introduction.rule->handler
                              ? handler_method(analysis, body, introduction)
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
