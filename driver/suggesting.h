// `proxyc suggest` as a library: options in, findings out, and nothing printed.
#pragma once

#include <filesystem>

#include "driver/checking.h"

namespace proxyc {

/// `recording` is a .jfr file, or empty. Throws InputError and InternalError.
CheckResult run_suggest(const Options& options, const CheckOptions& output,
                        const std::filesystem::path& recording);

}  // namespace proxyc
