// `@file` arguments, as the `java` launcher reads them.
#pragma once

#include <string>
#include <vector>

namespace proxyc {

/// Words are separated by white space, may be quoted, and `#` starts a comment. `@@` stands for a
/// literal `@`. Throws an InputError if a file cannot be read.
std::vector<std::string> expand_argument_files(const std::vector<std::string>& words);

}  // namespace proxyc
