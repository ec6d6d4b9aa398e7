#include "core/spec/encoding.h"
#include "core/spec/json_parser.h"
#include "tests/core/spec/fixtures.h"

namespace proxyc {
namespace {

using namespace std::string_literals;
using testing::StartsWith;

class JsonTest : public SpecTest {
 protected:
  const Json& parse(std::string_view bytes) {
    source_ = decode("a.json", bytes);
    return root_ = parse_json(source_);
  }

  std::string error_in(std::string_view bytes) {
    return error_of([&] { parse(bytes); });
  }

 private:
  SourceText source_;
  Json root_;
};

template <typename Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool is_big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> 8 * (is_big_endian ? sizeof(Unit) - 1 - i : i));
    }
  }
  return bytes;
}

TEST_F(JsonTest, EveryUnicodeFormGivesTheSameText) {
  const std::u16string_view utf16 = u"\uFEFF{\"a\": \"é😀\"}";
  const std::u32string_view utf32 = U"\uFEFF{\"a\": \"é😀\"}";
  EXPECT_EQ(parse("\xEF\xBB\xBF{\"a\": \"é😀\"}").at("a").string(), "é😀");
  for (const bool is_big_endian : {false, true}) {
    for (const std::size_t start : {0, 1}) {
      EXPECT_EQ(parse(bytes_of(utf16.substr(start), is_big_endian)).at("a").string(), "é😀");
      EXPECT_EQ(parse(bytes_of(utf32.substr(start), is_big_endian)).at("a").string(), "é😀");
    }
  }
}

TEST_F(JsonTest, ALegacyCodePageIsRefusedWhereItShows) {
  EXPECT_EQ(error_in("{\n\"a\": \"caf\xE9\"}"),
            "a.json:2:10: this is not valid UTF-8; save the file as UTF-8");
}

TEST_F(JsonTest, CommentsAndTrailingCommasAreSkippedOutsideStrings) {
  const Json& root = parse(R"(/* [ " */ { "a": [1, 2/**/, /* x */ ], "b": "//\",]", // }
                              })");
  EXPECT_EQ(root.at("a").list().size(), 2);
  EXPECT_EQ(root.at("b").string(), "//\",]");
}

TEST_F(JsonTest, PositionsCountLinesOfAnyEndingAndCharacters) {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    const Json& root = parse("// x" + end + "{" + end + R"( "é": [true, "ü"]})");
    EXPECT_EQ(root.at("é").key_location.to_string(), "a.json:3:2");
    EXPECT_EQ(root.at("é").list()[1].location.to_string(), "a.json:3:14");
  }
}

TEST_F(JsonTest, SyntaxErrorsPointAtTheOffendingToken) {
  EXPECT_THAT(error_in("{\"a\": 1\n \"b\": 2}"), StartsWith("a.json:2:2: not valid JSON: "));
  EXPECT_THAT(error_in("[,]"), StartsWith("a.json:1:2: not valid JSON: "));
  EXPECT_THAT(error_in("[1,,]"), StartsWith("a.json:1:4: not valid JSON: "));
  EXPECT_THAT(error_in("[1e999]"), StartsWith("a.json:1:2: not valid JSON: "));
  EXPECT_THAT(error_in("[\"a\\"), StartsWith("a.json:1:2: not valid JSON: "));
  EXPECT_THAT(error_in(""), StartsWith("a.json:1:1: not valid JSON: "));
  EXPECT_EQ(error_in("{} /* x"), "a.json:1:4: this comment never ends");
  EXPECT_EQ(error_in("[true] \0 x"s), "a.json:1:8: a spec cannot contain a zero byte");
}

TEST_F(JsonTest, ARepeatedKeyNamesBothPlaces) {
  EXPECT_EQ(error_in("{\"a\": 1,\n\"a\": 2}"),
            "a.json:2:1: the key \"a\" is already at a.json:1:2");
}

TEST_F(JsonTest, DeepNestingIsRefused) {
  EXPECT_EQ(error_in(std::string(100'000, '[')), "a.json:1:65: the JSON is nested too deeply");
}

TEST_F(JsonTest, AWrongKeyGetsTheNearestSpellingOrElseAllOfThem) {
  const auto check = [&](std::string_view text) {
    return error_of([&] { parse(text).allow_keys({"call", "within"}); });
  };
  EXPECT_EQ(check(R"({"Withn": 1})"), R"(a.json:1:2: unknown key "Withn"; did you mean "within"?)");
  EXPECT_EQ(check(R"({"x": 1})"),
            R"(a.json:1:2: unknown key "x"; expected one of "call", "within")");
}

TEST_F(JsonTest, AValueOfTheWrongKindIsNamed) {
  EXPECT_EQ(error_of([&] { parse(R"({"a": "true"})").flag("a"); }),
            "a.json:1:7: expected true or false, not a string");
}

}  // namespace
}  // namespace proxyc
