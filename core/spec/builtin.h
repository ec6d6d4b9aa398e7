// The specs that come with proxyc.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "core/spec/embedded_file.h"

namespace proxyc {

using BuiltinSpec = EmbeddedFile;

/// Starts a name that means a built-in spec even if there is such a file.
inline constexpr std::string_view kBuiltinPrefix = "builtin:";

/// `name` may have kBuiltinPrefix and may lack `.json`. Null if there is no such spec.
const BuiltinSpec* find_builtin(std::span<const BuiltinSpec> builtins, std::string_view name);

std::string description_of(const BuiltinSpec& spec);

/// The JSON Schemas of the formats, for editors.
std::span<const EmbeddedFile> builtin_schemas();

}  // namespace proxyc
