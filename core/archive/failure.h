// The one shape of this layer's messages: the file, the entry if there is one, and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <system_error>

#include "core/archive/archive.h"
#include "core/base/error.h"

namespace proxyc {

[[noreturn]] inline void fail_file(const std::filesystem::path& file, std::string_view cause) {
  throw InputError(file.string().append(": ").append(cause));
}

[[noreturn]] inline void fail_entry(const Archive& archive, std::string_view name,
                                    std::string_view cause) {
  fail_file(archive.label(), std::string(name).append(": ").append(cause));
}

/// Throws "FILE: cannot VERB: the system's reason" if `error` is set.
inline void check_io(std::error_code error, const std::filesystem::path& file,
                     std::string_view verb) {
  if (error) fail_file(file, "cannot " + std::string(verb) + ": " + error.message());
}

}  // namespace proxyc
