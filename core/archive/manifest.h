// What META-INF says about a jar: its manifest's attributes and its signatures.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/archive/archive.h"

namespace proxyc {

/// An attribute of the main section, with its continuation lines joined. Case is ignored in `name`.
std::optional<std::string> manifest_attribute(const Archive& archive, std::string_view name);

/// The signature files and blocks, in order. Removing them unsigns the jar; none means unsigned.
std::vector<std::size_t> signature_entries(const Archive& archive);

}  // namespace proxyc
