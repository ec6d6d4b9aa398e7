#include "transform/added_names.h"

#include <fmt/core.h>
#include "core/archive/deflate.h"

namespace proxyc {

std::string twin_name(const Method& method, Access access) {
  if (method.is_constructor()) return std::string(method.name);
  // JaCoCo leaves synthetic methods out of its reports, unless they are named like lambdas.
  std::string name = "lambda$" + added_name(method.name);
  if ((access & kFinal) == 0) return name;
  // A twin of an override, perhaps made in another run, must not override this one.
  const std::string_view owner = method.owner->name;
  return fmt::format("{}${:08x}", name, checksum(as_bytes(owner)));
}

std::string added_name(std::string_view original) {
  if (original == kConstructorName) original = "new";
  if (original == kInitializerName) original = "static";
  if (original.starts_with(kAddedPrefix)) return std::string(original) + '$';
  return std::string(kAddedPrefix).append(original);
}

}  // namespace proxyc
