#include "core/spec/pattern.h"

#include <gtest/gtest.h>

#include "tests/properties/choice.h"
#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

/// By the definition, trying every length for every wildcard.
bool naive_match(std::string_view glob, std::string_view name) {
  if (glob.empty()) return name.empty();
  if (glob[0] != '*') {
    return !name.empty() && (glob[0] == name[0] || (glob[0] == '.' && name[0] < '0')) &&
           naive_match(glob.substr(1), name.substr(1));
  }
  const std::size_t stars = glob.starts_with("**") ? 2 : 1;
  return naive_match(glob.substr(stars), name) ||
         (!name.empty() && (stars == 2 || name[0] != '/') && naive_match(glob, name.substr(1)));
}

TEST(Matching, AGlobAgreesWithItsDefinition) {
  for_all_choices([]() -> std::string {
    const std::string text =
        text_from({"a", "b", ".", "*a", "*.", "**b", "**."}, 5) + one_of({"a", "b*", "**"});
    const Glob glob(text);
    for (int tries = 0; tries < 10; ++tries) {
      const std::string name = text_from({"a", "b", "/", "$"}, 7);
      if (glob.matches(name) != naive_match(text, name)) return text + " on " + name;
    }
    return {};
  });
}

TEST(Matching, ParametersAgreeWithAGlobOverTheirLetters) {
  const Program program(sources_of({}));
  for_all_choices([&]() -> std::string {
    const std::string text = text_from({"I", "J", "*"}, 6);
    MethodPattern pattern{.names = {Glob("*")}};
    for (const char letter : text) {
      pattern.parameters.push_back({.primitive = letter, .is_ellipsis = letter == '*'});
    }
    for (int tries = 0; tries < 10; ++tries) {
      const std::string letters = text_from({"I", "J"}, 6);
      const bool matches = pattern.matches(program, {"A", "run", "(" + letters + ")V"}, nullptr);
      if (matches != naive_match(text, letters)) return text + " on " + letters;
    }
    return {};
  });
}

}  // namespace
}  // namespace proxyc
