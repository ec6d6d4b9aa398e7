#include "core/ir/exceptions.h"

#include "core/classfile/attributes.h"
#include "core/ir/interpreter.h"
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

}  // namespace

bool is_catch_clause(const Body& body, const Handler& handler) {
  return handler.catch_type != 0 && !closes_resource(body, handler);
}

const Handler* catch_clause(const Program& program, const Body& body, Position position,
                            Type exception) {
  for (const Handler& handler : body.code.handlers) {
    if (!handler.covers(position) || !is_catch_clause(body, handler)) continue;
    if (is_subtype(program, exception, caught_type(program.types(), body.pool(), handler)) !=
        Answer::No) {
      return &handler;
    }
  }
  return nullptr;
}

bool is_checked(const Program& program, Type exception) {
  return is_subtype(program, exception, "java/lang/RuntimeException") == Answer::No &&
         is_subtype(program, exception, "java/lang/Error") == Answer::No;
}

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

}  // namespace proxyc
