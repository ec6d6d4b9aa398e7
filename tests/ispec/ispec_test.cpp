#include "ispec/ispec.h"

#include "tests/spec/fixtures.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// In `descriptor`, `O` stands for Object.
void expect_static_method(const Template& method, std::string_view descriptor) {
  std::string full;
  for (std::size_t i = 0; i < descriptor.size(); ++i) {
    descriptor[i] == 'O' ? full += "Ljava/lang/Object;" : full += descriptor[i];
  }
  const Class* owner = sample_program().find(method.owner);
  ASSERT_NE(owner, nullptr) << method.owner;
  const Method* found = owner->method(method.name, full);
  ASSERT_NE(found, nullptr) << method.name << full;
  EXPECT_TRUE(found->is(kPublic) && found->is(kStatic)) << method.name;
}

TEST(BuiltinIspecs, EveryTemplateIsAMethodOfTheRuntime) {
  ASSERT_EQ(builtin_ispecs().size(), 3);
  for (const BuiltinSpec& builtin : builtin_ispecs()) {
    const Implementation spec = load_ispec(std::string(builtin.name));
    EXPECT_EQ(spec.name + ".json", builtin.name);
    EXPECT_NE(description_of(builtin), "");
    const std::string call = "(L" + spec.call_class + ";)";
    for (const auto& [kind, factory] : spec.factories) {
      expect_static_method(factory.make, factory.timing == Timing::Deferred ? call + "O" : "(O)O");
      if (factory.make_void) expect_static_method(*factory.make_void, call + "V");
    }
    expect_static_method(spec.claim.reference, "(O)O");
    expect_static_method(spec.claim.as_int, "(O)I");
    expect_static_method(spec.claim.as_long, "(O)J");
    expect_static_method(spec.claim.as_float, "(O)F");
    expect_static_method(spec.claim.as_double, "(O)D");
    expect_static_method(spec.unless_proxy.value(), "(O)O");
    expect_static_method(spec.class_of.value(), "(O)Ljava/lang/Class;");
    const HolderTemplates& holders = spec.holders.value();
    expect_static_method(holders.track, "(O)V");
    expect_static_method(holders.admit, "(OO)O");
    expect_static_method(holders.claim_all, "(O)V");
    expect_static_method(holders.release, "(O)V");
    expect_static_method(holders.load, "(OI)O");
    expect_static_method(holders.store, "(OIO)V");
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
