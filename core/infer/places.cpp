#include "core/infer/places.h"

#include <algorithm>

namespace proxyc {

bool Places::carries(const MethodPlaces& caller, const Route& route, OperandIndex operand) const {
  const std::span<const Target> targets = caller.targets(route);
  return !targets.empty() && std::ranges::all_of(targets, [&](const Target& target) {
    return methods[target.method->id].parameter_may_widen[operand];
  });
}

}  // namespace proxyc
