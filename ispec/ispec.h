// Reads implementation specs. docs/specs.md has the format.
#pragma once

#include <span>
#include <string>

#include "core/spec/builtin.h"
#include "ispec/implementation.h"

namespace proxyc {

/// Throws InputError.
Implementation load_ispec(std::span<const std::string> files_or_builtins);

inline Implementation load_ispec(const std::string& file_or_builtin) {
  return load_ispec(std::span(&file_or_builtin, 1));
}

std::span<const BuiltinSpec> builtin_ispecs();

}  // namespace proxyc
