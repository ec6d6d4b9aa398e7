#include "core/spec/family.h"

#include "tests/core/spec/fixtures.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

constexpr std::array<BuiltinSpec, 1> kBuiltins = {{{"base.json", R"({
  "version": 1, "name": "base", "description": "The base", "colour": "red",
  "rules": [{"id": "x", "v": "base"}]})"}}};
constexpr std::array<std::string_view, 2> kKeys = {"rules", "colour"};
constexpr SpecFormat kFormat{"spec", kBuiltins, kKeys};

class FamilyTest : public SpecTest {
 protected:
  std::string spec(std::string_view name, const std::string& members) const {
    return write(name, "{\"version\": 1,\n" + members + "}");
  }

  static std::vector<std::string> values(const std::string& name) {
    const SpecFamily family(name, kFormat);
    std::vector<std::string> found;
    for (const Definition rule : family.rules("rules")) found.push_back(rule.value->at("v").text);
    return found;
  }

  std::string error_in(const std::string& name) const {
    return error_of([&] { values(name); });
  }
};

TEST_F(FamilyTest, ABuiltinIsFoundWithOrWithoutItsEnding) {
  for (const char* name : {"base", "base.json", "builtin:base"}) {
    EXPECT_THAT(values(name), ElementsAre("base"));
  }
  EXPECT_EQ(description_of(kBuiltins[0]), "The base");
}

TEST_F(FamilyTest, AnUnknownNameGetsTheNearestBuiltin) {
  EXPECT_EQ(error_in("bas.json"),
            R"(bas.json: no such file or built-in spec; did you mean "base"?)");
  EXPECT_EQ(error_in(spec("a.json", R"("extends": ["bse"])")),
            R"(a.json:2:13: bse: no such file or built-in spec; did you mean "base"?)");
}

TEST_F(FamilyTest, AFileBesideTheSpecHidesABuiltinAndMayExtendIt) {
  spec("sub/base.json", R"("extends": "base.json", "rules": [{"id": "y", "v": "file"}])");
  EXPECT_THAT(values(spec("sub/a.json", R"("extends": "base.json")")), ElementsAre("file", "base"));
  EXPECT_THAT(values(spec("sub/b.json", R"("extends": "builtin:base")")), ElementsAre("base"));
}

TEST_F(FamilyTest, ASharedAncestorCountsOnceHoweverItIsReached) {
  spec("top.json", R"("rules": [{"id": "t", "v": "top"}])");
  spec("left.json", R"("extends": "top.json", "rules": [{"id": "l", "v": "left"}])");
  spec("sub/right.json", R"("extends": "../top.json", "rules": [{"id": "r", "v": "right"}])");
  EXPECT_THAT(values(spec("a.json", R"("extends": ["left.json", "sub/right.json"])")),
              ElementsAre("left", "right", "top"));
}

TEST_F(FamilyTest, AnOverrideWinsOverAnotherPathToTheOriginal) {
  spec("left.json", R"("extends": "base", "rules": [{"id": "x", "v": "left"}])");
  EXPECT_THAT(values(spec("a.json", R"("extends": ["base", "left.json"])")), ElementsAre("left"));
}

TEST_F(FamilyTest, UnrelatedOverridesAreAnErrorUntilSettled) {
  spec("left.json", R"("extends": "base", "rules": [{"id": "x", "v": "left"}])");
  spec("right.json", R"("extends": "base", "rules": [{"id": "x", "v": "right"}])");
  const std::string both = R"("extends": ["left.json", "right.json"])";
  EXPECT_EQ(error_in(spec("a.json", both)),
            "left.json:2:30: the rule \"x\" is also defined at right.json:2:30; settle it by "
            "defining it in a spec that extends both");
  EXPECT_THAT(values(spec("b.json", both + R"(, "rules": [{"id": "x", "v": "b"}])")),
              ElementsAre("b"));
}

TEST_F(FamilyTest, ARuleCanBeDisabledAndASettingCleared) {
  const std::string path = spec(
      "a.json", R"("extends": "base", "colour": null, "rules": {"id": "x", "disabled": true})");
  EXPECT_THAT(values(path), IsEmpty());
  EXPECT_EQ(SpecFamily(path, kFormat).setting("colour"), nullptr);
  EXPECT_EQ(SpecFamily(path, kFormat).name(), "a");
}

TEST_F(FamilyTest, AnIdCannotOccurTwiceInOneFile) {
  EXPECT_EQ(error_in(spec("a.json", R"("rules": [{"id": "x"}, {"id": "x"}])")),
            R"(a.json:2:31: the id "x" is already used at a.json:2:11)");
}

TEST_F(FamilyTest, ACycleIsRefused) {
  spec("b.json", R"("extends": "a.json")");
  EXPECT_EQ(error_in(spec("a.json", R"("extends": "b.json")")),
            "b.json:2:12: a.json extends itself, by way of this");
}

TEST_F(FamilyTest, TheVersionIsCheckedBeforeTheKeys) {
  EXPECT_EQ(error_in(write("a.json", R"({"new": 1, "version": 2})")),
            R"(a.json:1:23: this proxyc reads only "version": 1)");
  EXPECT_EQ(error_in(write("c.json", R"({"version": 1.0})")), "");
  EXPECT_EQ(error_in(write("b.json", "{}")), R"(b.json:1:1: a spec needs "version": 1)");
}

}  // namespace
}  // namespace proxyc
