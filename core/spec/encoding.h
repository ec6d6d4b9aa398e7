// Decodes a spec file, in whichever Unicode form an editor saved it.
#pragma once

#include <string>
#include <string_view>

#include "core/spec/json.h"

namespace proxyc {

/// Takes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. Throws InputError at the
/// first bytes that are none of these.
SourceText decode(std::string label, std::string_view bytes);

}  // namespace proxyc
