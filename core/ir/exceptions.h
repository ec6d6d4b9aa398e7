// Catch clauses and throws clauses, as the programmer wrote them.
#pragma once

#include <vector>
#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc {

/// False for the handlers of `finally` and of try-with-resources, which pass an exception on.
bool is_catch_clause(const Body& body, const Handler& handler);

/// The first catch clause that would receive the exception from that instruction, or null.
const Handler* catch_clause(const Program& program, const Body& body, Position position,
                            Type exception);

bool is_checked(const Program& program, Type exception);

/// The throws clause without its type variables, whose erasure says nothing about a given call.
std::vector<Type> concrete_exceptions(const Program& program, const Method& method);

}  // namespace proxyc
