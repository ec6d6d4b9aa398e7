#include "core/spec/pattern_parser.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "core/classfile/text.h"

namespace proxyc {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

enum class Wildcards : std::uint8_t { Allowed, Refused };

char primitive_letter(std::string_view name) {
  static constexpr std::array<std::string_view, 9> kNames = {
      "boolean", "byte", "char", "short", "int", "long", "float", "double", "void"};
  const auto found = std::ranges::find(kNames, name);
  return found == kNames.end() ? '\0' : "ZBCSIJFDV"[found - kNames.begin()];
}

bool is_name_letter(char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  return byte >= 0x80 || std::isalnum(byte) != 0 || std::string_view("_$*-").find(letter) != kNone;
}

std::string descriptor_of(const TypePattern& type) {
  const std::string dimensions(type.dimensions, '[');
  if (type.primitive != 0) return dimensions + type.primitive;
  const std::string& name = type.name.text();
  return fmt::format("{}L{}{};", dimensions, name.find('.') == kNone ? "java/lang/" : "",
                     slashed(name));
}

class PatternParser {
 public:
  PatternParser(const Json& source, Wildcards wildcards)
      : source_(source), text_(source.string()), wildcards_(wildcards) {}

  /// `[@Annotation...] [static] class#name[|name...][(parameters)][: result]`
  MethodPattern method() {
    MethodPattern pattern{.annotations = annotations()};
    pattern.is_static = take("static ");
    if (take("(")) {
      pattern.owner = annotated_class();
      expect(")", "')'");
    } else {
      pattern.owner = plain_class();
    }
    expect("#", "'#' between the class and the method, as in com.acme.Shop#order(..)");
    do {
      pattern.names.push_back(method_name());
    } while (take("|"));
    pattern.parameters = take("(") ? parameters() : std::vector{TypePattern{.is_ellipsis = true}};
    if (take(":")) pattern.result = type();
    return pattern;
  }

  /// `[@Annotation...] name[+]`
  ClassPattern annotated_class() {
    std::vector<Glob> wanted = annotations();
    ClassPattern pattern = plain_class();
    pattern.annotations = std::move(wanted);
    return pattern;
  }

  Glob method_name() {
    if (take(kConstructorName)) return Glob(kConstructorName);
    const std::string_view name = word("a method name");
    return Glob(name == "new" ? kConstructorName : name);
  }

  /// What follows the opening parenthesis.
  std::vector<TypePattern> parameters() {
    std::vector<TypePattern> types;
    if (take(")")) return types;
    do {
      if (peek("...")) fail("any parameters are written as two dots");
      if (peek("void") && !is_name_letter(letter(4)) && letter(4) != '.') {
        fail("a parameter cannot be void; write ()");
      }
      const bool is_ellipsis = wildcards_ == Wildcards::Allowed && take("..");
      types.push_back(is_ellipsis ? TypePattern{.is_ellipsis = true} : type());
    } while (take(","));
    expect(")", "',' or ')'; a parameter is a type with no name");
    return types;
  }

  std::string_view dotted_name(std::string_view what) {
    skip_spaces();
    const std::size_t start = at_;
    word(what);
    while (letter(0) == '.' && !text_.substr(at_).starts_with("...")) {
      ++at_;
      if (letter(0) == '.') fail("write .** for a package and those below it");
      if (!is_name_letter(letter(0))) fail("expected a name after the dot");
      word(what);
    }
    if (letter(0) == '/') fail("write the name with dots, as in Java source");
    if (letter(0) == '<') fail("leave out type arguments, and write a type variable as its bound");
    return text_.substr(start, at_ - start);
  }

  bool take(std::string_view token) {
    const bool is_there = peek(token);
    if (is_there) at_ += token.size();
    return is_there;
  }

  void expect(std::string_view token, std::string_view what) {
    if (!take(token)) fail(fmt::format("expected {}", what));
  }

  template <typename Result>
  Result finish(Result result) {
    skip_spaces();
    if (at_ < text_.size()) fail(fmt::format("unexpected \"{}\"", text_.substr(at_)));
    return result;
  }

 private:
  [[noreturn]] void fail(std::string_view message) const { source_.within(at_).fail(message); }

  char letter(std::size_t ahead) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }

  void skip_spaces() {
    while (letter(0) == ' ' || letter(0) == '\t') ++at_;
  }

  bool peek(std::string_view token) {
    skip_spaces();
    return text_.substr(at_).starts_with(token);
  }

  std::string_view word(std::string_view what) {
    skip_spaces();
    const std::size_t start = at_;
    for (; is_name_letter(letter(0)); ++at_) {
      if (letter(0) != '*') continue;
      if (wildcards_ == Wildcards::Refused) fail("a wildcard is not allowed here");
      if (peek("***")) fail("a wildcard is * or **");
    }
    if (at_ == start) fail(fmt::format("expected {}", what));
    return text_.substr(start, at_ - start);
  }

  std::vector<Glob> annotations() {
    std::vector<Glob> names;
    while (take("@")) names.emplace_back(dotted_name("an annotation's class"));
    return names;
  }

  TypePattern type(std::string_view what = "a type") {
    const std::string_view name = dotted_name(what);
    TypePattern pattern{.name = Glob(name == "Object" ? "java.lang.Object" : name),
                        .primitive = primitive_letter(name)};
    while (take("[]") || take("...")) ++pattern.dimensions;
    return pattern;
  }

  ClassPattern plain_class() {
    ClassPattern pattern{.type = type("a class, or ** for any")};
    pattern.includes_subtypes = take("+");
    return pattern;
  }

  const Json& source_;
  std::string_view text_;
  Wildcards wildcards_;
  std::size_t at_ = 0;
};

std::string internal_name(std::string_view source_name) {
  return slashed(to_modified_utf8(source_name));
}

}  // namespace

MethodPattern parse_method_pattern(const Json& text) {
  PatternParser parser(text, Wildcards::Allowed);
  return parser.finish(parser.method());
}

MethodPattern parse_field_pattern(const Json& text) {
  const std::size_t parenthesis = text.string().find('(', text.string().find('#'));
  if (parenthesis != kNone) text.within(parenthesis).fail("a field has no parameters");
  return parse_method_pattern(text);
}

ClassPattern parse_class_pattern(const Json& text) {
  PatternParser parser(text, Wildcards::Allowed);
  return parser.finish(parser.annotated_class());
}

ScopePattern parse_scope_pattern(const Json& text) {
  if (text.string().find_first_of("#(") != kNone) return {.method = parse_method_pattern(text)};
  return {.method = {.owner = parse_class_pattern(text)}, .is_whole_class = true};
}

Glob parse_annotation_pattern(const Json& text) {
  PatternParser parser(text, Wildcards::Allowed);
  parser.take("@");
  return Glob(parser.finish(parser.dotted_name("an annotation's class")));
}

ExactMethod parse_exact_method(const Json& text) {
  PatternParser parser(text, Wildcards::Refused);
  MethodPattern pattern{.names = {parser.method_name()}};
  parser.expect("(", "a list of parameter types");
  pattern.parameters = parser.finish(parser.parameters());
  std::string key = pattern.names.front().text() + '(';
  for (const TypePattern& parameter : pattern.parameters) key += descriptor_of(parameter);
  return {std::move(pattern), key + ')'};
}

std::string parse_class_name(const Json& text) {
  PatternParser parser(text, Wildcards::Refused);
  return internal_name(parser.finish(parser.dotted_name("a class")));
}

std::string parse_class_prefix(const Json& text) {
  PatternParser parser(text, Wildcards::Allowed);
  const std::string_view name = parser.finish(parser.dotted_name("a package"));
  if (name.size() <= 2 || !name.ends_with("**") || name.find('*') != name.size() - 2) {
    text.fail("expected the start of a name and then **, as in com.acme.proxies.**");
  }
  return internal_name(name.substr(0, name.size() - 2));
}

MethodName parse_method_name(const Json& text) {
  PatternParser parser(text, Wildcards::Refused);
  const std::string owner = internal_name(parser.dotted_name("a class"));
  parser.expect("#", "'#' between the class and the method, as in com.acme.Wrappers#claim");
  const Glob name = parser.finish(parser.method_name());
  if (name.text() == kConstructorName) text.fail("expected a static method, not a constructor");
  return {owner, name.text()};
}

MethodName parse_getter_name(const Json& text) {
  PatternParser parser(text, Wildcards::Refused);
  const std::string owner = internal_name(parser.dotted_name("a class"));
  parser.expect("#", "'#' between the class and its member, as in com.acme.Pools#IO");
  const Glob name = parser.method_name();
  if (parser.take("(")) parser.expect(")", "')': the method can have no parameters");
  return parser.finish(MethodName{owner, name.text()});
}

}  // namespace proxyc
