// The loop statements of a method that walk a collection, an array or a range of numbers. A loop
// that ends in any other way, as by paging, polling or reading a cursor, is not among them.
#pragma once

#include "passes/suggest/suggestion.h"

namespace proxyc::suggest {

/// Every loop that backward branches make.
std::vector<Span> find_loop_spans(const Body& body);

/// The smallest span around the position, or null.
const Span* innermost(std::span<const Span> spans, Position position);

/// `span` is one of `all`.
std::optional<Loop> as_traversal(const Body& body, const Span& span, std::span<const Span> all);

/// How many elements a collection or an array has, if the code that makes it shows that.
std::optional<unsigned> size_of(const Body& body, ValueId elements);

}  // namespace proxyc::suggest
