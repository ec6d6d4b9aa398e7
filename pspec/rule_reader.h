// Reads the sections of a policy spec about calls, operations and fields.
#pragma once

#include "pspec/rules.h"
#include "spec/family.h"

namespace proxyc {

/// Reads "introduce", "require", "accept", "library" and "vouch". Throws InputError.
void read_rules(const SpecFamily& family, Rules& rules);

}  // namespace proxyc
