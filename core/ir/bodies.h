// The IR of every method of the input.
#pragma once

#include <string>

#include "core/base/error.h"
#include "core/ir/body.h"
#include "core/program/program.h"

namespace proxyc {

/// A method without code has a body without blocks.
using Bodies = IdVector<MethodId, Body>;

/// Throws an InputError that names the archive, the entry and the method.
Bodies build_bodies(const Program& program);

/// Runs `work`, putting the place of the method in front of any InputError.
void within_method(const Program& program, const Method& method, const std::function<void()>& work);

}  // namespace proxyc
