// A file that cmake/Embed.cmake has compiled into the program.
#pragma once

#include <string_view>

namespace proxyc {

struct EmbeddedFile {
  std::string_view name;  ///< Without its folder, as in `async.json`.
  std::string_view text;  ///< Its bytes, which may be binary.
};

}  // namespace proxyc
