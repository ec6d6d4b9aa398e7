// Writes an output as a folder: a new one, the input itself, or another that exists already.
#pragma once

#include <filesystem>

#include "core/archive/output.h"

namespace proxyc {

void write_folder(const Archive& input, const Changes& changes, const std::filesystem::path& out);

}  // namespace proxyc
