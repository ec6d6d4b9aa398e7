// The idioms in which `==` gives the right answer even for a proxy.
#pragma once

#include "core/ir/body.h"

namespace proxyc::check {

/// `this == o` in equals, or `a == b || a.equals(b)`: a proxy only takes the slower way.
bool is_fast_path(const Body& body, Position comparison);

/// `c = this.shared; if (...) c = open(); ... c != this.shared` asks which assignment ran.
bool asks_if_replaced(const Body& body, Position comparison);

}  // namespace proxyc::check
