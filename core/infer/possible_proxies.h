// The values of a method that need a qualifier variable. Constants, new objects, arithmetic and the
// like are never proxies, and need none.
#pragma once

#include <vector>

#include "core/infer/introductions.h"
#include "core/infer/places.h"

namespace proxyc {

/// By the index of a value's origin.
std::vector<bool> find_possible_proxies(const Body& body, const MethodPlaces& places,
                                        const MethodIntroductions& introductions);

}  // namespace proxyc
