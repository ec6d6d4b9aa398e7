#include "ispec/ispec.h"

#include "ispec/binding.h"
#include "tests/core/spec/fixtures.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// In `descriptor`, `O` stands for Object.
TEST(BuiltinIspecs, EveryTemplateIsAMethodOfTheRuntime) {
  ASSERT_EQ(builtin_ispecs().size(), 7);
  for (const BuiltinSpec& builtin : builtin_ispecs()) {
    Implementation spec = load_ispec(std::string(builtin.name));
    EXPECT_EQ(spec.name + ".json", builtin.name);
    EXPECT_NE(description_of(builtin), "");
    EXPECT_TRUE(bind_templates(sample_program(), spec).empty());
  }
}

TEST(BuiltinIspecs, ThoseForStressAlsoReplaceFuturesAndSuspensions) {
  for (const char* kind : {"stress", "async", "lazy"}) {
    EXPECT_EQ(load_ispec("completed").factories.at(kind).timing, Timing::Immediate);
    const Factory factory = load_ispec("inline").factories.at(kind);
    EXPECT_EQ(factory.make.name, "run");
    EXPECT_FALSE(factory.passes_operands || factory.make_void);
  }
  EXPECT_TRUE(load_ispec("futures").factories.at("async").passes_operands);
}

class IspecTest : public SpecTest {
 protected:
  Implementation load(const std::string& members) const {
    return load_ispec(write("a.json", "{\"version\": 1,\n" + members + "}"));
  }

  std::string error_in(const std::string& members) const {
    return error_of([&] { load(members); });
  }
};

TEST_F(IspecTest, TheDocumentedExampleAddsAKindAndSupport) {
  const Implementation spec = load_ispec(write("a.json", documented_example("traced.json")));
  EXPECT_EQ(spec.factories.at("traced").make.owner, "com/acme/trace/Traces");
  EXPECT_TRUE(spec.factories.contains("lazy"));
  EXPECT_THAT(spec.support, ElementsAre("com/acme/trace/", "dev/proxyc/"));
}

TEST_F(IspecTest, NullTakesAwayAnInheritedCapability) {
  const Capabilities left =
      load(R"("extends": "futures", "holders": null, "writes_back": false)").capabilities();
  EXPECT_FALSE(left.fills_holders || left.writes_back);
  EXPECT_TRUE(left.guards_calls && left.passes_casts);
}

TEST_F(IspecTest, AnIncompleteSpecIsRefused) {
  EXPECT_THAT(error_in(""), HasSubstr("a.json:1:1: an ispec needs a \"claim\""));
  EXPECT_EQ(error_in(R"("claim": {"reference": "a.B#c"})"),
            R"(a.json:2:10: the key "int" is missing)");
  EXPECT_THAT(error_in(R"("extends": "futures", "call_class": null)"),
              HasSubstr("a deferred kind needs the spec to have a \"call_class\""));
}

TEST_F(IspecTest, WrongValuesAreExplained) {
  EXPECT_EQ(error_in(R"("kinds": [{"id": "k", "timing": "defered"}])"),
            R"(a.json:2:33: unknown value "defered"; did you mean "deferred"?)");
  EXPECT_THAT(error_in(R"("support": ["a.*.b"])"), HasSubstr("and then **"));
  EXPECT_THAT(error_in(R"("extends": ["completed", "inline"])"),
              HasSubstr("the rule \"stress\" is also defined at builtin:inline.json:"));
}

}  // namespace
}  // namespace proxyc
