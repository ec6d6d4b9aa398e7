#include "pspec/transparency_policy.h"
#include "tests/pspec/describing.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr MemberRef kFetch{"com/acme/Shop", "fetch", "(Ljava/lang/String;)Ljava/lang/String;"};
constexpr MemberRef kWrap{"com/acme/Shop", "wrap", kObjectToObject};
constexpr MemberRef kKeep{"com/acme/Shop", "keep", kObjectToObject};
constexpr MemberRef kMissing{"org/gone/A", "put", "(Ljava/lang/Object;Ljava/lang/Object;)V"};

class PspecTest : public SpecTest {
 protected:
  std::string spec(std::string_view name, const std::string& members) const {
    return write(name, "{\"version\": 1,\n" + members + "}");
  }

  std::unique_ptr<Pspec> load(const std::string& members) const {
    return load_pspec(spec("a.json", members));
  }

  /// The error in a spec whose only rule has these members.
  std::string error_in(const std::string& section, const std::string& members) const {
    return error_of([&] { load('"' + section + "\": [{\"id\": \"r\",\n" + members + "}]"); });
  }
};

TEST_F(PspecTest, ARuleIsUnmatchedUntilItAppliesWithinItsScope) {
  const auto policy = load_pspec(write("a.json", documented_example("remote-calls.json")));
  const IntroductionRule& rule = *describe(*policy, kFetch).introductions.at(0);
  EXPECT_EQ(rule.id, "fetch");
  EXPECT_FALSE(policy->applies_within(sample_program(), rule, sample_method(kKeep)));
  EXPECT_THAT(unmatched_ids(*policy), ElementsAre("fetch", "cache"));

  const Method& in_web = sample_method({"com/acme/web/Page", "close", "()V"});
  EXPECT_TRUE(policy->applies_within(sample_program(), rule, in_web));
  describe(*policy, {"com/acme/Cache", kMissing.name, kMissing.descriptor});
  EXPECT_THAT(unmatched_ids(*policy), IsEmpty());
}

TEST_F(PspecTest, MarkersComeBeforePatterns) {
  const auto policy = load(R"("extends": ["stress", "async"])");
  const CalleeRules rules = describe(*policy, {"dev/proxyc/Lazy", "invoke", kObjectToObject});
  ASSERT_EQ(rules.introductions.size(), 2);
  EXPECT_EQ(rules.introductions[0]->id, "lazy-invoke");
  EXPECT_THAT(default_ispecs(*policy), ElementsAre("builtin:completed.json"));
}

TEST_F(PspecTest, AnArgumentIsCountedAfterTheReceiver) {
  const auto policy = load(R"x("require": {"id": "r", "call": "**#*(*)", "operands": "arg0"})x");
  EXPECT_EQ(describe(*policy, kWrap).operand(0).required_by, "r");
  EXPECT_EQ(describe(*policy, kKeep).operand(0).required_by, "");
  EXPECT_EQ(describe(*policy, kKeep).operand(1).required_by, "r");
}

TEST_F(PspecTest, AMissingMethodGetsDemandsBothWaysAndNoPermissions) {
  const auto policy = load(R"x(
    "require": {"id": "r", "call": "org.gone.A#put", "operands": "arg1"},
    "accept": {"id": "a", "call": "org.gone.A#put(Object, ..)", "operands": "arg0"},
    "library": {"id": "l", "call": "org.gone.A#put", "ignores": "args"})x");
  const CalleeRules rules = describe(*policy, kMissing);
  EXPECT_EQ(rules.operand(1).required_by, "r");
  EXPECT_EQ(rules.operand(2).required_by, "r");
  for (const OperandRule& operand : rules.operands) EXPECT_FALSE(operand.accepts_proxy);
  EXPECT_THAT(model_of(*policy, kMissing).operands, IsEmpty());
}

TEST_F(PspecTest, OnlyAStaticMethodIsAMarker) {
  const auto policy = load(R"x("introduce": {
    "id": "m", "kind": "lazy", "marker": "com.acme.Shop#*(Object): Object", "around": "call"})x");
  EXPECT_EQ(describe(*policy, kWrap).introductions.size(), 1);
  EXPECT_THAT(describe(*policy, kKeep).introductions, IsEmpty());
}

TEST_F(PspecTest, TheIspecIsFoundBesideTheFileThatNamesIt) {
  const std::string ispec = write("sub/mine.json", "{}");
  spec("sub/base.json", R"("ispec": "mine.json")");
  EXPECT_THAT(default_ispecs(*load(R"("extends": "sub/base.json")")), ElementsAre(ispec));
  EXPECT_THAT(default_ispecs(*load(R"("ispec": "inline")")), ElementsAre("builtin:inline"));
  EXPECT_TRUE(load("")->default_ispecs().empty());
  EXPECT_THAT(default_ispecs(*load(R"("extends": ["sub/base.json", "stress"])")),
              ElementsAre(ispec, "builtin:completed.json"));
}

TEST_F(PspecTest, ARuleOfTheBaseCanBeSwitchedOff) {
  const auto policy = load(R"("extends": "async", "require": {"id": "monitor", "disabled": true})");
  EXPECT_FALSE(policy->requires_non_proxy(Reason::Monitor));
  EXPECT_TRUE(policy->requires_non_proxy(Reason::Throw));
}

TEST_F(PspecTest, AModelOverridesWhatItIncludes) {
  const auto policy = load(R"x("extends": "containers", "containers": {
    "id": "bag", "classes": "a.Bag", "includes": "vector",
    "methods": {"call": "add(Object)", "reads": true}})x");
  EXPECT_THAT(unmatched_ids(*policy), ElementsAre("bag"));
  const ContainerModel& bag = *policy->models().container("a/Bag");
  EXPECT_FALSE(bag.methods.at("add(Ljava/lang/Object;)").stores);
  EXPECT_TRUE(bag.is_fragile && bag.methods.at("get(I)").fetches);
  EXPECT_THAT(unmatched_ids(*policy), IsEmpty());
}

TEST_F(PspecTest, WrongWordsGetTheNearestSpelling) {
  EXPECT_EQ(error_in("require", R"("operation": "nulltest")"),
            R"(a.json:3:14: unknown value "nulltest"; did you mean "null-test"?)");
  EXPECT_EQ(error_in("require", R"("call": "a.B#c", "operands": "reciever")"),
            R"(a.json:3:30: unknown operand "reciever"; did you mean "receiver"?)");
  EXPECT_THAT(error_in("introduce", R"("calls": "a.B#c")"), EndsWith(R"(did you mean "call"?)"));
  EXPECT_THAT(error_in("requires", ""), EndsWith(R"(did you mean "require"?)"));
}

TEST_F(PspecTest, EveryKindOfPolicyGivesTheSameErrorAtTheSamePlace) {
  for (const std::string base : {"async.json", "taint.json", "transparency.json"}) {
    const auto error = [&](const std::string& section, const std::string& members) {
      return error_of([&] {
        load(R"("extends": ")" + base + "\",\n\"" + section + "\": {\"id\": \"r\",\n" + members +
             "}");
      });
    };
    SCOPED_TRACE(base);
    EXPECT_EQ(error("introduce", R"("cal": "a.B#c")"),
              R"(a.json:4:1: unknown key "cal"; did you mean "call"?)");
    EXPECT_EQ(error("introduce", R"("call": "a.B#c", "on": "field")"),
              R"(a.json:4:18: "on" does not go with "call")");
    EXPECT_EQ(error("require", R"("call": [], "operands": "arg0")"),
              R"(a.json:4:9: "call" cannot be empty)");
    EXPECT_EQ(error("accept", R"("operands": "arg0")"),
              R"(a.json:3:11: the rule needs one of "call")");
  }
}

TEST_F(PspecTest, AKeyOfAnotherKindOfPolicySaysWhichItIsFor) {
  EXPECT_THAT(error_in("introduce", R"("kind": "k", "call": "a.B#c", "types": "arg0")"),
              EndsWith(R"("types" is for the "kinds" of `proxyc check`, and this rule is about )"
                       "the proxies of a rewrite"));
  EXPECT_THAT(error_in("advice", R"("annotated": "a.B")"), EndsWith("extend transparency.json"));
  EXPECT_THAT(error_of([&] { load(R"("extends": ["async", "transparency"])"); }),
              EndsWith("give each its own --pspec"));
}

TEST_F(PspecTest, BothSpellingsOfASelectorServeEveryKindOfPolicy) {
  for (const std::string key : {"annotation", "annotated"}) {
    const std::string rule = R"("introduce": {"id": "r", ")" + key + R"(": "a.Mine", "kind": )";
    const auto checking = load(R"("extends": "transparency", )" + rule + R"("interface"})");
    EXPECT_EQ(checking->transparency()->sources.front().annotated.size(), 1);
    EXPECT_TRUE(load(rule + R"("lazy"})")->introduces_at_subjects());
  }
}

TEST_F(PspecTest, ASpecOfModelsAloneServesBothHalvesOfACheck) {
  const std::string models =
      spec("m.json", R"("models": {"id": "m", "call": "a.B#c", "flows": []})");
  const std::string sources = spec("s.json", R"("accept": {"id": "a", "call": "a.B#c"})");
  const auto sorted = sort_by_topic(std::vector<std::string>{"taint", models, sources, "jpa"});
  EXPECT_THAT(sorted.qualifiers, ElementsAre("taint", models));
  EXPECT_THAT(sorted.transparency, ElementsAre(models, sources, "jpa"));
  EXPECT_THAT(sort_by_topic(std::vector<std::string>{"taint", models}).transparency, IsEmpty());
}

TEST_F(PspecTest, WhatTheAnalysisAssumesOfAMarkerIsChecked) {
  const auto error = [&](const std::string& pattern, const std::string& more = "") {
    return error_in("introduce",
                    R"("kind": "k", "around": "call", "marker": ")" + pattern + '"' + more);
  };
  EXPECT_THAT(error("a.B#c(..): Object"), HasSubstr("must list its parameters"));
  EXPECT_THAT(error("a.B#c(Object, int): Object"), HasSubstr("last parameter must have the type"));
  EXPECT_THAT(error("a.B#c(Object)"), HasSubstr("must end in \": Object\""));
  EXPECT_THAT(error("a.B#c(Object): Object", R"(, "handler": "arg0")"),
              HasSubstr("not the one that is wrapped"));
  EXPECT_THAT(error("a.B#c(Object): Object", R"(, "call": "a.B#c")"),
              HasSubstr("does not go with"));
}

TEST_F(PspecTest, AProxyGoesOnlyWhereTheTypeIsObject) {
  const std::string must_be_object = "the pattern must give arg0 the type Object";
  EXPECT_THAT(error_in("accept", R"x("call": "a.B#c(String)", "operands": "arg0")x"),
              EndsWith(must_be_object));
  EXPECT_THAT(error_in("accept", R"x("call": "a.B#c(.., Object)", "operands": "arg0")x"),
              EndsWith(must_be_object));
  EXPECT_THAT(error_in("containers", R"x("methods": {"call": "add(int)", "stores": "arg0"})x"),
              EndsWith(must_be_object));
  EXPECT_THAT(error_in("library", R"("call": "a.B#c(Object): String", "returns": "arg0")"),
              HasSubstr("must end in \": Object\""));
}

TEST_F(PspecTest, RulesThatCouldNeverWorkAreRefused) {
  EXPECT_THAT(error_in("require", R"x("call": "a.B#c(int)", "operands": "arg1")x"),
              HasSubstr("there is no arg1"));
  EXPECT_THAT(error_in("library", R"("call": "static a.B#c", "reads": "receiver")"),
              HasSubstr("has no receiver"));
  EXPECT_THAT(error_in("introduce", R"("kind": "k", "call": "a.B#new")"),
              HasSubstr("a constructor is named by its class"));
  EXPECT_THAT(error_in("introduce", R"("kind": "k", "call": "a.B#c", "within": [])"),
              HasSubstr("cannot be empty"));
  EXPECT_THAT(error_in("containers", R"("includes": "r")"), HasSubstr("includes itself"));
}

}  // namespace
}  // namespace proxyc
