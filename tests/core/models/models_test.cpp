#include "core/models/models.h"

#include "tests/pspec/describing.h"

namespace proxyc {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;

class JdkModels : public testing::Test {
 protected:
  CallModel model(const MemberRef& callee) const { return model_of(*policy_, callee); }

  CallModel model(std::string_view owner, std::string_view name, std::size_t count) const {
    return model(sample_method(owner, name, count).ref());
  }

  const FlowModel* flows(std::string_view owner, std::string_view name, std::size_t count) const {
    return policy_->models().flows_of(sample_program(), sample_method(owner, name, count));
  }

  const std::unique_ptr<Pspec> policy_ = load_pspec("models");
};

TEST_F(JdkModels, LibraryOperandsCountTheReceiver) {
  const CallModel copy = model({"java/util/ArrayList", "<init>", "(Ljava/util/Collection;)V"});
  EXPECT_EQ(copy.use(0), Use::Keeps);
  EXPECT_EQ(copy.use(1), Use::Reads);
  EXPECT_EQ(model("java/lang/Class", "cast", 1).returns, 1U);
  EXPECT_EQ(model("java/util/Objects", "requireNonNull", 2).returns, 0U);
  EXPECT_EQ(model({"[[I", "clone", "()Ljava/lang/Object;"}).use(0), Use::Reads);
  EXPECT_EQ(model({"java/lang/Object", "clone", "()Ljava/lang/Object;"}).use(0), Use::Keeps);
}

TEST_F(JdkModels, TheFirstEffectsThatReplaceABodyCountAndTheRestAdd) {
  const auto policy = load_pspec("effects");
  const Method& close = sample_method("java/util/stream/BaseStream", "close", 0);
  const EffectModel model = policy->models().effects_of(sample_program(), close.ref(), &close);
  EXPECT_THAT(model.phrases,
              testing::ElementsAre(testing::Field(&EffectModel::Phrase::verb, Verb::Closes),
                                   testing::Field(&EffectModel::Phrase::verb, Verb::Reads),
                                   testing::Field(&EffectModel::Phrase::verb, Verb::Returns)));
}

TEST_F(JdkModels, AComparatorMakesASortMoreHarmful) {
  EXPECT_EQ(model("java/util/Arrays", "sort", 1).use(0), Use::Reads);
  EXPECT_EQ(model("java/util/Arrays", "sort", 2).use(0), Use::Works);
}

TEST_F(JdkModels, ConcatenationReadsTheOperandsOfItsSite) {
  const Class& factory = *sample_program().find("java/lang/invoke/StringConcatFactory");
  const Method& bootstrap =
      *std::ranges::find(factory.methods, "makeConcatWithConstants", &Method::name);
  const CallModel site = policy_->models().of_call(
      sample_program(), {factory.name, bootstrap.name, "(J[ILjava/util/List;)Ljava/lang/String;"},
      &bootstrap);
  ASSERT_EQ(site.operands.size(), 3);
  EXPECT_EQ(site.use(2), Use::Reads);
}

TEST_F(JdkModels, ReflectionIsToldFromHarmlessUsesOfAClass) {
  EXPECT_TRUE(model("java/lang/Class", "getDeclaredField", 1).looks_up_members());
  EXPECT_TRUE(
      model("java/lang/invoke/MethodHandles$Lookup", "findVarHandle", 3).looks_up_members());
  EXPECT_EQ(model("java/lang/Class", "getDeclaredField", 1).use(0), Use::Keeps);
  EXPECT_EQ(model("java/lang/Class", "getName", 0).use(0), Use::Ignores);
  const MemberRef missing{"org/slf4j/LoggerFactory", "getLogger",
                          "(Ljava/lang/Class;)Lorg/slf4j/Logger;"};
  EXPECT_EQ(model(missing).use(0), Use::Ignores);
}

TEST_F(JdkModels, OneEntryForArraycopyGivesItsUsesItsCopyAndItsFlow) {
  const CallModel copy = model("java/lang/System", "arraycopy", 5);
  EXPECT_EQ(copy.use(2), Use::Reads);
  EXPECT_EQ(copy.copies.value_or(Copy{}).to, 2U);

  const ModelFlow& flow = flows("java/lang/System", "arraycopy", 5)->flows.at(0);
  EXPECT_EQ(flow.from.parts.at(0).operand.argument, 0U);
  EXPECT_EQ(flow.to.value_or(Term{}).parts.at(0).operand.argument, 2U);
}

TEST_F(JdkModels, WhatIsReturnedFlowsToTheResultAndTheRestOfTheJdkIsGeneric) {
  EXPECT_EQ(flows("java/lang/Class", "cast", 1)->flows.at(0).from.operand.argument, 0U);
  EXPECT_TRUE(flows("java/lang/String", "length", 0)->is_generic);
}

TEST_F(JdkModels, ALookupOutranksTheAccessesOfItsClass) {
  constexpr std::string_view kUpdater = "java/util/concurrent/atomic/AtomicReferenceFieldUpdater";
  EXPECT_EQ(model(kUpdater, "newUpdater", 3).reflection, Reflection::FindFieldHandle);
  EXPECT_EQ(model(kUpdater, "get", 1).reflection, Reflection::AccessByUpdater);
}

class UsersModels : public SpecTest {
 protected:
  static constexpr MemberRef kKeep{"com/acme/Shop", "keep", kObjectToObject};

  std::unique_ptr<Pspec> load(const std::string& members) const {
    return load_pspec(write("a.json", "{\"version\": 1,\n" + members + "}"));
  }
};

TEST_F(UsersModels, BothSectionsHaveOneGrammarInEveryKindOfPolicy) {
  const std::string group =
      R"("call": "com.acme.Shop#keep", "reads": "arg0", "flows": "arg0 -> result")";
  for (const std::string base : {"async", "taint", "transparency"}) {
    for (const std::string section : {"library", "models"}) {
      for (const std::string& body : {group, R"("methods": {)" + group + "}"}) {
        const auto policy = load(R"("extends": ")" + base + R"(", ")" + section +
                                 R"(": {"id": "m", "applies_to": "everything", )" + body + "}");
        EXPECT_EQ(model_of(*policy, kKeep).use(1), Use::Reads);
        EXPECT_EQ(policy->models().flows_of(sample_program(), sample_method(kKeep))->flows.size(),
                  1);
      }
    }
  }
}

TEST_F(UsersModels, UsesAloneLeaveTheBodyToBeRead) {
  const auto policy = load(R"("models": {"id": "m", "applies_to": "everything",
    "methods": {"call": "com.acme.Shop#keep", "reads": "arg0"}})");
  EXPECT_EQ(policy->models().flows_of(sample_program(), sample_method(kKeep)), nullptr);
}

TEST_F(UsersModels, TheirFlowsComeBeforeThoseThatABuiltInRuleImplies) {
  const auto policy = load(R"("extends": "jdk",
    "models": {"id": "m", "methods": {"call": "java.lang.Class#cast"}})");
  const Method& cast = sample_method("java/lang/Class", "cast", 1);
  EXPECT_THAT(policy->models().flows_of(sample_program(), cast)->flows, IsEmpty());
}

TEST_F(UsersModels, AContainerHasFlowsOnlyWhereNoBodyIsRead) {
  const auto policy = load(R"x("containers": {"id": "c", "classes": "com.acme.Shop",
    "methods": {"call": "keep(Object)", "stores": "arg0", "fetches": true}})x");
  const Method& keep = sample_method(kKeep);
  EXPECT_EQ(policy->models().flows_without_body(sample_program(), keep)->flows.size(), 2);
  EXPECT_EQ(policy->models().flows_of(sample_program(), keep), nullptr);
}

TEST_F(UsersModels, ASpecThatExtendsNothingStillKnowsReflectionAndCompilers) {
  const auto policy = load(R"("name": "bare")");
  const Method& for_name = sample_method("java/lang/Class", "forName", 1);
  EXPECT_EQ(policy->models().intrinsic_of(sample_program(), for_name).reflection,
            Reflection::FindClass);
  EXPECT_THAT(policy->models().inlining_compilers(), testing::Not(IsEmpty()));
}

TEST_F(UsersModels, ACopyIsOfElementsAndNothingElse) {
  for (const std::string text : {"arg0 -> result", "arg0.key -> arg1.key", "arg0.element",
                                 "result.element -> arg0.element"}) {
    EXPECT_THAT(error_of([&] {
                  load(R"("models": {"id": "m", "call": "a.B#c", "copies": ")" + text + "\"}");
                }),
                HasSubstr("expected elements of two operands"));
  }
}

}  // namespace
}  // namespace proxyc
