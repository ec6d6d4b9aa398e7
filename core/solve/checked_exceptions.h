// Java's rules for checked exceptions, as far as class files record them.
#pragma once

#include <vector>

#include "core/ir/exceptions.h"
#include "core/solve/analysis.h"

namespace proxyc {

/// Whether the method's throws clause covers the exception.
bool declares(const Program& program, const Method& method, Type exception);

/// The checked exceptions that a claim of the introduction's proxy may throw: those of its call,
/// or of its handler if it has one.
std::vector<Type> checked_exceptions(const Analysis& analysis, const Body& body,
                                     const Introduction& introduction);

}  // namespace proxyc
