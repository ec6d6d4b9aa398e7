// The spellings of names: in class files, in archives and in Java source.
#pragma once

#include <string>
#include <string_view>

namespace proxyc {

/// Decodes modified UTF-8 (JVMS 4.4.7) to UTF-16. Malformed bytes become U+FFFD.
std::u16string to_utf16(std::string_view modified_utf8);

/// Converts modified UTF-8 to the standard form. A lone surrogate becomes U+FFFD.
std::string to_utf8(std::string_view modified_utf8);

std::string to_modified_utf8(std::string_view utf8);

/// `java/util/Map$Entry` becomes `java.util.Map$Entry`.
std::string dotted(std::string_view internal_name);

/// `java.util.Map$Entry` becomes `java/util/Map$Entry`.
std::string slashed(std::string_view binary_name);

/// The part of an internal name before its last slash.
std::string_view package_of(std::string_view internal_name);

}  // namespace proxyc
