// Which instructions a scout may run, early and perhaps in vain, without anybody noticing.
#pragma once

#include "passes/proxies/ahead/goal.h"
#include "passes/proxies/ahead/stretch.h"

namespace proxyc::proxies {

/// An iterator or a stream, which a scout must make for itself.
bool is_one_shot(const Program& program, Type type);

/// Whether it asks an Iterable for its iterator.
bool makes_iterator(const Program& program, const Body& body, Position position);

/// Why the instruction cannot run ahead, given that its operands can. It may change only objects
/// that are made in the stretch.
std::optional<Hindrance::Kind> why_not_repeatable(AheadContext& context, const Body& body,
                                                  const Stretch& stretch, Position position);

}  // namespace proxyc::proxies
