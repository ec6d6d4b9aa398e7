// A rule that makes calls of a method concurrent should hold however the method is reached. This
// pass, before the analysis, spells out the two calls that name no such method: a method reference,
// and a virtual call of a method that it overrides. Each goes through a new private static method
// with a plain call in it, which the rule then matches like any other.
#pragma once

#include "core/infer/links.h"
#include "core/ir/bodies.h"
#include "ispec/implementation.h"

namespace proxyc {

/// The new contents of the classes that have such calls.
ClassOverrides spell_out_indirect_calls(const Program& program, const Bodies& bodies,
                                        const Links& links, const Policy& policy,
                                        const Implementation& implementation);

}  // namespace proxyc
