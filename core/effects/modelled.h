// The effects of a method whose body is not read.
#pragma once

#include "core/effects/effects.h"
#include "core/program/program.h"

namespace proxyc {

/// A method as one call names it.
struct NamedMethod {
  MemberRef ref;
  const Method* resolved;  ///< Null if it cannot be found.
  bool has_receiver;
};

/// It may do anything with what it can reach from its operands.
void add_unknown_code(const Program& program, const NamedMethod& method, Effects& out);

void add_model(const Program& program, const NamedMethod& method, const EffectModel& model,
               Effects& out);

/// Whether a lambda can be of this type.
bool is_functional(const Program& program, const Class& type);

}  // namespace proxyc
