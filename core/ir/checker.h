// Checks the IR of a method. Each function describes the first fault that it finds.
#pragma once

#include <optional>
#include <string>

#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc {

/// The rules of the JVM's verifier (JVMS 4.10.1): every operand and phi input has the right type.
std::optional<std::string> check_types(const Program& program, const Body& body);

/// The rule of SSA: a value, and its origin too, is defined on every path to each of its uses.
/// Subroutines do not return along fixed edges, so code that has them is not checked.
std::optional<std::string> check_dominance(const Body& body);

}  // namespace proxyc
