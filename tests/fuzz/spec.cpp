// Decodes and parses a spec, and tries its strings as patterns of every kind, against a class and
// against each other.

#include "core/spec/encoding.h"
#include "core/spec/json_parser.h"
#include "core/spec/pattern_parser.h"
#include "tests/fuzz/small_program.h"
#include "tests/fuzz/target.h"
#include "tests/support/class_builder.h"

namespace proxyc::fuzz {
namespace {

/// Each string costs a dozen exceptions, and more of them reach no more code.
constexpr std::size_t kMostStrings = 4;

/// Long runs of one letter and of one parameter type are what make a matcher backtrack.
const Program& subject() {
  static const Program program(
      small_program(ClassBuilder("com/acme/Shop$" + std::string(60, 'a'), "java/lang/Exception")
                        .implements("com/acme/Missing")
                        .method(kPublic, "<init>")
                        .method(kPublic, "fetch", "(Ljava/lang/String;[[IJ)Ljava/lang/Object;")
                        .method(kStatic | kSynthetic, "lambda$fetch$0")
                        .method(kStatic, std::string(60, 'a'), "(" + std::string(60, 'I') + ")[Z")
                        .bytes()));
  return program;
}

void collect_strings(const Json& value, std::vector<const Json*>& strings) {
  if (value.kind == Json::Kind::String && strings.size() < kMostStrings) strings.push_back(&value);
  require(value.location.offset < value.location.source->text.size(), "a value is in its file");
  for (const Json& child : value.children) collect_strings(child, strings);
}

void try_as_patterns(const Json& text, std::span<const Json* const> names) {
  const Program& program = subject();
  attempt([&] {
    const ScopePattern scope = parse_scope_pattern(text);
    for (const Method* method : program.methods()) scope.contains(program, *method);
    for (const Json* name : names) {
      scope.method.matches(program, {"[I", "fetch", name->text}, nullptr);
      scope.method.owner.type.matches(name->text);
      scope.method.matches_name(name->text);
    }
  });
  attempt([&] {
    const Glob glob = parse_annotation_pattern(text);
    require(glob.matches(glob.text()), "a glob matches its own text");
  });
  attempt([&] { parse_field_pattern(text); });
  attempt([&] { parse_exact_method(text); });
  attempt([&] { parse_class_name(text); });
  attempt([&] { parse_class_prefix(text); });
  attempt([&] { parse_method_name(text); });
  attempt([&] { parse_getter_name(text); });
}

}  // namespace

void exercise(ByteView input) {
  const SourceText source = decode("spec.json", as_text(input));
  const Json root = parse_json(source);
  attempt([&] { root.allow_keys({"version", "introduce"}); });
  std::vector<const Json*> strings;
  collect_strings(root, strings);
  for (const Json* text : strings) try_as_patterns(*text, strings);
}

}  // namespace proxyc::fuzz
