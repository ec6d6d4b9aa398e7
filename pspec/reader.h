// The one reader of policy specs.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>
#include "core/spec/builtin.h"
#include "pspec/pspec.h"

namespace proxyc {

/// As one spec that extends all of these. Throws InputError.
std::unique_ptr<Pspec> load_pspec(std::span<const std::string> files_or_builtins);

inline std::unique_ptr<Pspec> load_pspec(const std::string& file_or_builtin) {
  return load_pspec(std::span(&file_or_builtin, 1));
}

/// The specs of one run of `proxyc check`. The two lists are loaded apart, so their ids do not
/// meet.
struct PspecsByTopic {
  std::vector<std::string> transparency;
  std::vector<std::string> qualifiers;
};

/// A spec that has only models, and so no topic, serves both. Throws InputError.
PspecsByTopic sort_by_topic(std::span<const std::string> files_or_builtins);

std::span<const BuiltinSpec> builtin_pspecs();
std::span<const BuiltinSpec> builtin_check_specs();

}  // namespace proxyc
