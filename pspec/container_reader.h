// Reads the container models of a policy spec.
#pragma once

#include "pspec/rules.h"
#include "spec/family.h"

namespace proxyc {

/// Reads the section "containers". Throws InputError.
void read_containers(const SpecFamily& family, Rules& rules);

}  // namespace proxyc
