// Splits the lists that Java keeps in one string: class paths, PATH and manifest values.
#pragma once

#include <string_view>
#include <vector>

namespace proxyc {

/// Empty parts are kept.
inline std::vector<std::string_view> split_at_any(std::string_view text,
                                                  std::string_view separators) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find_first_of(separators)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

}  // namespace proxyc
