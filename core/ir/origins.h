// Finds what each value is a copy of, through loads, stores, dups and phis that merge only it.
#pragma once

#include "core/ir/body.h"

namespace proxyc {

/// Sets `origin` in every value. Two slots whose values share an origin hold the same data.
void find_origins(Body& body);

}  // namespace proxyc
