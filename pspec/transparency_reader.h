// Reads what a policy says for `proxyc check`.
#pragma once

#include "pspec/grammar.h"
#include "pspec/transparency_policy.h"

namespace proxyc {

/// The sections and settings that mean nothing without `kinds`.
inline constexpr auto kTransparencyKeys = std::to_array<std::string_view>(
    {"kinds", "advice", "rules", "subclass_proxies", "list_unconfirmed"});

/// Reads those, and takes the rules of that topic. Throws InputError.
void read_transparency(const SpecFamily& family, std::span<const PolicyRule> all,
                       TransparencyPolicy& policy);

}  // namespace proxyc
