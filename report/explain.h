// Why each label is where it is: the results of `proxyc explain`.
#pragma once

#include <span>
#include "report/diagnostic.h"

namespace proxyc {

struct Explanation {
  Location location;
  std::string why;         ///< As in "claimed because ...".
  std::string_view id;     ///< Of the reason, or of the plain qualifier.
  std::vector<Note> path;  ///< From the introduction.
  std::string remedy;      ///< Empty unless the label comes before any real use.
};

std::string to_text(std::span<const Explanation> explanations);

/// A Graphviz graph, in which paths that share steps share nodes.
std::string to_dot(std::span<const Explanation> explanations);

}  // namespace proxyc
