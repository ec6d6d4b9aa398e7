// Reads the plain qualifiers of a policy.
#pragma once

#include "pspec/rules.h"

namespace proxyc {

/// Reads `qualifiers`, and takes the rules that are about them. Throws InputError.
void read_qualifiers(const SpecFamily& family, std::span<const PolicyRule> all, Rules& rules);

}  // namespace proxyc
