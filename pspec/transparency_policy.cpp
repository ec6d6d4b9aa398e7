#include "pspec/transparency_policy.h"

#include <algorithm>

namespace proxyc {

bool AnnotationPattern::matches(const Annotation& annotation) const {
  if (!name.matches(annotation.type)) return false;
  return element.empty() ||
         std::ranges::any_of(annotation.elements, [&](Annotation::Element given) {
           return given.name == element && std::ranges::count(values, given.value) > 0;
         });
}

}  // namespace proxyc
