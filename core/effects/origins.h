// Asks the models about the constructor or factory that made an object.
#pragma once

#include <functional>
#include "core/effects/effect_analysis.h"

namespace proxyc {

/// The calls of a method that are known, each as a method and a position.
using CallerSearch = std::function<std::vector<std::pair<MethodId, Position>>(MethodId)>;

/// Whether the object, or one on the way to it, may have been made by a method with that trait.
bool is_made_with(EffectAnalysis& effects, Trait trait, MethodId method, const ObjectPath& object,
                  const CallerSearch& callers = {});

}  // namespace proxyc
