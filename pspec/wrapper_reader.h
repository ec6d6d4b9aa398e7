// Reads what a policy says of the proxies that a rewrite makes.
#pragma once

#include "pspec/rules.h"

namespace proxyc {

/// Takes the rules of that topic, and reads `vouch`, `inert` and `keep_whole`. Throws InputError.
void read_wrappers(const SpecFamily& family, std::span<const PolicyRule> all, Rules& rules);

}  // namespace proxyc
