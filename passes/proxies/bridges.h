// The parts of a synthetic method that stands between a call site and its target.
#pragma once

#include "core/infer/links.h"
#include "transform/emitter.h"

namespace proxyc::proxies {

/// Loads the parameters from that slot on.
void load_from(Emitter& out, std::span<const Type> locals, unsigned first);

/// A call whose operands are all of `locals`.
Instruction call_of(Op op, PoolIndex index, std::span<const Type> locals);

/// Of a static method for the lambda `site`, which calls `link` with `op`. An empty `result` stands
/// for that call's own.
std::string bridge_descriptor(const MemberRef& site, const Link& link, Op op,
                              std::string_view result);

}  // namespace proxyc::proxies
