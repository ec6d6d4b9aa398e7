#include "core/program/resolution.h"
#include "core/spec/json_parser.h"
#include "core/spec/pattern_parser.h"
#include "tests/core/spec/fixtures.h"

namespace proxyc {
namespace {

constexpr MemberRef kFetch{"com/acme/Shop", "fetch", "(Ljava/lang/String;)Ljava/lang/String;"};
constexpr MemberRef kInheritedFetch{"com/acme/Shop$Branch", kFetch.name, kFetch.descriptor};
constexpr MemberRef kPut{"com/acme/Shop", "put", "([[ILjava/util/Map$Entry;[Ljava/lang/Object;)V"};
constexpr MemberRef kWrap{"com/acme/Shop", "wrap", "(Ljava/lang/Object;)Ljava/lang/Object;"};
constexpr MemberRef kNewPage{"com/acme/web/Page", "<init>", "()V"};

template <typename Parse>
auto parsed(const std::string& pattern, Parse parse) {
  const SourceText source{"p", '"' + pattern + '"'};
  return parse(parse_json(source));
}

bool matches(const std::string& pattern, const MemberRef& ref) {
  const Program& program = sample_program();
  return parsed(pattern, parse_method_pattern).matches(program, ref, resolve_method(program, ref));
}

bool contains(const std::string& pattern, std::string_view owner, std::string_view name) {
  const Program& program = sample_program();
  return parsed(pattern, parse_scope_pattern)
      .contains(program, *program.find(owner)->method(name, "()V"));
}

TEST(Pattern, OneStarStaysInAPackageAndTwoCrossIt) {
  EXPECT_TRUE(matches("com.acme.*#f*h", kFetch));
  EXPECT_FALSE(matches("com.*#fetch", kFetch));
  EXPECT_TRUE(matches("com.**#fetch", kFetch));
  EXPECT_TRUE(matches("**.Shop#put|fetch", kFetch));
  EXPECT_TRUE(matches("*#fetch", kFetch));
  EXPECT_FALSE(matches("com.acme.Sho#fetch", kFetch));
  EXPECT_FALSE(matches("com.acme.Shop#fetc", kFetch));
}

TEST(Pattern, TheClassIsTheNamedOneOrTheDeclaringOne) {
  EXPECT_TRUE(matches("com.acme.Shop#fetch(..)", kInheritedFetch));
  EXPECT_TRUE(matches("com.acme.Shop.Branch#fetch(..)", kInheritedFetch));
  EXPECT_TRUE(matches("com.acme.Shop$Branch#fetch(..)", kInheritedFetch));
  EXPECT_FALSE(matches("com.acme.Shop$Branch#fetch(..)", kFetch));
}

TEST(Pattern, PlusTakesInSubtypes) {
  EXPECT_FALSE(matches("com.acme.Remote#fetch*(..)", kFetch));
  EXPECT_TRUE(matches("com.acme.Remote+#fetch*(..)", kInheritedFetch));
  EXPECT_FALSE(matches("java.util.List+#fetch*(..)", kFetch));
}

TEST(Pattern, ParametersAreSpelledAsInSource) {
  EXPECT_TRUE(matches("**#put(int[][], java.util.Map.Entry, Object...): void", kPut));
  EXPECT_TRUE(matches("**#put(*[], *, java.lang.Object[])", kPut));
  EXPECT_TRUE(matches("**#put(.., java.util.*, ..)", kPut));
  EXPECT_FALSE(matches("**#put(int[], ..)", kPut));
  EXPECT_FALSE(matches("**#put(.., Object)", kPut));
  EXPECT_FALSE(matches("**#put(*, *)", kPut));
  EXPECT_FALSE(matches("**#put()", kPut));
  EXPECT_TRUE(matches("**#fetch(String): String", kFetch));
  EXPECT_FALSE(matches("**#fetch(String): Object", kFetch));
}

TEST(Pattern, OnlyItsNameMatchesAConstructor) {
  EXPECT_TRUE(matches("com.acme.web.Page#new()", kNewPage));
  EXPECT_TRUE(matches("com.acme.web.Page#<init>()", kNewPage));
  EXPECT_FALSE(matches("com.acme.web.Page#*()", kNewPage));
}

TEST(Pattern, AnnotationsOfEitherRetentionAreSeen) {
  EXPECT_TRUE(matches("@dev.proxyc.Asynchronous **#*(..)", kFetch));
  EXPECT_FALSE(matches("@dev.proxyc.Asynchronous **#*(..)", kPut));
  EXPECT_TRUE(matches("(@com.acme.Service **)#put", kPut));
  EXPECT_FALSE(matches("(@com.acme.Service **)#new", kNewPage));
}

TEST(Pattern, StaticExcludesInstanceMethods) {
  EXPECT_TRUE(matches("static com.acme.Shop#*", kWrap));
  EXPECT_FALSE(matches("static com.acme.Shop#*", kFetch));
}

TEST(Pattern, AMissingClassMatchesByName) {
  EXPECT_TRUE(matches("org.gone.Café+#get()", {"org/gone/Café", "get", "()I"}));
  EXPECT_FALSE(matches("@** **#get()", {"org/gone/Café", "get", "()I"}));
}

TEST(Pattern, AScopeTakesInNestedClassesAndLambdas) {
  EXPECT_TRUE(contains("com.acme.web.**", "com/acme/web/Page", "close"));
  EXPECT_FALSE(contains("com.acme.web.**", "com/acme/Shop", "restock"));
  EXPECT_TRUE(contains("com.acme.web.Page", "com/acme/web/Page$Part", "draw"));
  EXPECT_TRUE(contains("@com.acme.Service **", "com/acme/Shop", "restock"));
  EXPECT_TRUE(contains("**#render()", "com/acme/web/Page", "lambda$render$0"));
  EXPECT_FALSE(contains("**#render()", "com/acme/web/Page", "close"));
}

TEST(Pattern, AnExactMethodGivesItsDescriptor) {
  EXPECT_EQ(parsed("put(long, String[], java.util.Map$Entry)", parse_exact_method).key,
            "put(J[Ljava/lang/String;Ljava/util/Map$Entry;)");
}

using PatternErrors = SpecTest;

TEST_F(PatternErrors, PointAtTheCharacterAndSayWhatToWrite) {
  const std::pair<std::string, std::string> cases[] = {
      {"a.B.get(..)", "p:1:9: expected '#' between the class and the method"},
      {"a/B#get", "p:1:3: write the name with dots"},
      {"a..*#get", "p:1:4: write .** for a package"},
      {"a.B#get(...)", "p:1:10: any parameters are written as two dots"},
      {"a.B#get(int x)", "p:1:14: expected ',' or ')'"},
      {"a.B#get(List<T>)", "p:1:14: leave out type arguments"},
      {"a.B#get(void)", "p:1:10: a parameter cannot be void"},
      {"a.B#get()V", "p:1:11: unexpected \"V\""},
      {"a.B#", "p:1:6: expected a method name"},
      {"", "p:1:2: expected a class"}};
  for (const auto& wrong : cases) {
    EXPECT_THAT(error_of([&] { parsed(wrong.first, parse_method_pattern); }),
                testing::StartsWith(wrong.second));
  }
  EXPECT_EQ(error_of([] { parsed("a.*#get", parse_method_name); }),
            "p:1:4: a wildcard is not allowed here");
}

}  // namespace
}  // namespace proxyc
