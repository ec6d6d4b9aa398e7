#include "core/spec/builtin.h"

#include "core/spec/json_parser.h"

namespace proxyc {

const BuiltinSpec* find_builtin(std::span<const BuiltinSpec> builtins, std::string_view name) {
  if (name.starts_with(kBuiltinPrefix)) name.remove_prefix(kBuiltinPrefix.size());
  for (const BuiltinSpec& spec : builtins) {
    if (spec.name == name || spec.name == std::string(name) + ".json") return &spec;
  }
  return nullptr;
}

std::string description_of(const BuiltinSpec& spec) {
  const SourceText source{std::string(spec.name), std::string(spec.text)};
  return parse_json(source).at("description").string();
}

}  // namespace proxyc
