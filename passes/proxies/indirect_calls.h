// A rule that makes calls of a method concurrent should hold however the method is reached. This
// pass, before the analysis, spells out the two calls that name no such method: a method reference,
// and a virtual call of a method that it overrides. Each goes through a new private static method
// with a plain call in it, which the rule then matches like any other.
#pragma once

#include <set>

#include "core/infer/introductions.h"
#include "core/ir/bodies.h"
#include "core/solve/objects.h"

namespace proxyc::proxies {

/// The new contents of the classes that have such calls. The method references at `probed` are
/// spelled out as well, since a probe needs a call to stand beside.
ClassOverrides spell_out_indirect_calls(const Program& program, const Bodies& bodies,
                                        const Links& links, const Policy& policy,
                                        const std::set<Site>& probed, const SealedMethods& sealed);

}  // namespace proxyc::proxies
