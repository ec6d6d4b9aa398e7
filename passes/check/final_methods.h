// A subclass cannot forward a final or private method, which so runs on the proxy itself.
#pragma once

#include "passes/check/sources.h"

namespace proxyc::check {

/// Whether a call on a subclass proxy runs such a method, which then finds its fields unset or
/// misses its advice.
bool misbehaves_on(points_to::CodeBase& code, const points_to::HeapObject& proxy,
                   const Proxy& source, const Method& declared);

}  // namespace proxyc::check
