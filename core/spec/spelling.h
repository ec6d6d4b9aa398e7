// Tells the author of a spec what a wrong word should have been.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace proxyc {

/// `did you mean "x"?` if one of `valid` is close to `wrong`, and otherwise a list of them all.
std::string spelling_hint(std::string_view wrong, std::span<const std::string_view> valid);

}  // namespace proxyc
