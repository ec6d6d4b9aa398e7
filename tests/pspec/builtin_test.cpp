#include "tests/pspec/describing.h"

namespace proxyc {
namespace {

using Shape = IntroductionRule::Shape;
using testing::ElementsAre;
using testing::IsEmpty;

class AsyncSpec : public testing::Test {
 protected:
  CalleeRules rules(const MemberRef& callee) const { return describe(*policy_, callee); }

  /// Of the only public method of that name with that many parameters.
  CalleeRules rules(std::string_view owner, std::string_view name, std::size_t count) const {
    for (const Method& method : sample_program().find(owner)->methods) {
      if (method.name != name || !method.is(kPublic)) continue;
      if (split_descriptor(method.descriptor).parameters.size() == count)
        return rules(method.ref());
    }
    throw std::out_of_range(std::string(name));
  }

  const std::unique_ptr<Pspec> policy_ = load_pspec("async");
};

TEST(BuiltinPspecs, EachLoadsUnderItsOwnNameAndReportsNoUnmatchedRule) {
  ASSERT_EQ(builtin_pspecs().size(), 12);
  for (const BuiltinSpec& builtin : builtin_pspecs()) {
    const auto policy = load_pspec(std::string(builtin.name));
    EXPECT_EQ(policy->name() + ".json", builtin.name);
    EXPECT_NE(description_of(builtin), "");
    EXPECT_THAT(unmatched_ids(*policy), IsEmpty());
  }
}

TEST(BuiltinPspecs, StressMatchesEveryCallWithAResult) {
  const auto policy = load_pspec("stress.json");
  EXPECT_THAT(default_ispecs(*policy), ElementsAre("builtin:completed.json"));
  EXPECT_EQ(describe(*policy, {"org/gone/A", "f", "()I"}).introductions.size(), 1);
  EXPECT_EQ(describe(*policy, {"[I", "clone", "()Ljava/lang/Object;"}).introductions.size(), 1);
  EXPECT_THAT(describe(*policy, {"org/gone/A", "f", "(I)V"}).introductions, IsEmpty());
}

TEST_F(AsyncSpec, EveryOperationNeedsANonProxy) {
  for (unsigned i = 0; i <= static_cast<unsigned>(kLastOperation); ++i) {
    EXPECT_TRUE(policy_->requires_non_proxy(static_cast<Reason>(i))) << i;
  }
  EXPECT_TRUE(policy_->vouches_for_field("dev/proxyc/MayBeProxy"));
  EXPECT_FALSE(policy_->vouches_for_field("dev/proxyc/AllowProxy"));
  EXPECT_THAT(default_ispecs(*policy_), ElementsAre("builtin:futures.json"));
}

TEST_F(AsyncSpec, EachMarkerWrapsItsLastOperand) {
  for (const unsigned count : {1, 2, 3}) {
    const IntroductionRule& rule = *rules("dev/proxyc/Async", "invoke", count).introductions.at(0);
    EXPECT_EQ(rule.shape, Shape::AroundCall);
    EXPECT_EQ(rule.operand, count - 1);
    EXPECT_EQ(rule.handler, count == 3 ? std::optional(1U) : std::nullopt);
    EXPECT_TRUE(rule.is_concurrent);
  }
  EXPECT_EQ(rules("dev/proxyc/Async", "on", 2).introductions.at(0)->shape, Shape::AroundReceiver);
  EXPECT_EQ(rules("dev/proxyc/Lazy", "invoke", 1).introductions.at(0)->kind, "lazy");
  EXPECT_EQ(rules("dev/proxyc/Proxies", "fromFuture", 1).introductions.at(0)->shape,
            Shape::AroundValue);
}

TEST_F(AsyncSpec, OnlyThePlainClaimNeedsAResult) {
  const CalleeRules plain = rules("dev/proxyc/Proxies", "claim", 1);
  const CalleeRules timed = rules("dev/proxyc/Proxies", "claim", 2);
  EXPECT_EQ(plain.operand(0).required_by, "claim");
  EXPECT_TRUE(timed.operand(0).accepts_proxy && timed.operand(0).required_by.empty());
  for (const CalleeRules& claim : {plain, timed}) {
    EXPECT_EQ(claim.returns, 0U);
    EXPECT_EQ(claim.operand(0).use, Use::Ignores);
  }
  for (const std::string_view name : {"isReady", "cancel", "toFuture"}) {
    const OperandRule operand = rules("dev/proxyc/Proxies", name, 1).operand(0);
    EXPECT_TRUE(operand.accepts_proxy);
    EXPECT_EQ(operand.use, name == "toFuture" ? Use::Keeps : Use::Ignores);
  }
}

TEST_F(AsyncSpec, AsynchronousBelongsToTheDeclarationThatACallResolvesTo) {
  EXPECT_TRUE(rules({"com/acme/Shop", "restock", "()V"}).introductions.at(0)->includes_void);
  EXPECT_THAT(rules({"com/acme/Shop$Branch", "restock", "()V"}).introductions, IsEmpty());
}

TEST_F(AsyncSpec, ABridgeDoesNotStartItsCallAgain) {
  const MemberRef fetch{"com/acme/Shop", "fetch", "(Ljava/lang/String;)Ljava/lang/String;"};
  const MemberRef bridge{"com/acme/Shop", "fetch", "(Ljava/lang/String;)Ljava/lang/Object;"};
  const IntroductionRule& rule = *rules(fetch).introductions.at(0);
  EXPECT_FALSE(policy_->applies_within(sample_program(), rule, sample_method(bridge)));
  EXPECT_TRUE(policy_->applies_within(sample_program(), rule, sample_method(fetch)));
}

TEST_F(AsyncSpec, LibraryOperandsCountTheReceiver) {
  const CalleeRules copy = rules({"java/util/ArrayList", "<init>", "(Ljava/util/Collection;)V"});
  EXPECT_EQ(copy.operand(0).use, Use::Keeps);
  EXPECT_EQ(copy.operand(1).use, Use::Reads);
  EXPECT_EQ(rules("java/lang/Class", "cast", 1).returns, 1U);
  EXPECT_EQ(rules("java/util/Objects", "requireNonNull", 2).returns, 0U);
  EXPECT_EQ(rules({"[[I", "clone", "()Ljava/lang/Object;"}).operand(0).use, Use::Reads);
  EXPECT_EQ(rules({"java/lang/Object", "clone", "()Ljava/lang/Object;"}).operand(0).use,
            Use::Keeps);
}

TEST_F(AsyncSpec, AComparatorMakesASortMoreHarmful) {
  EXPECT_EQ(rules("java/util/Arrays", "sort", 1).operand(0).use, Use::Reads);
  EXPECT_EQ(rules("java/util/Arrays", "sort", 2).operand(0).use, Use::Works);
}

TEST_F(AsyncSpec, ConcatenationReadsTheOperandsOfItsSite) {
  const Class& factory = *sample_program().find("java/lang/invoke/StringConcatFactory");
  const Method& bootstrap =
      *std::ranges::find(factory.methods, "makeConcatWithConstants", &Method::name);
  const CalleeRules site = policy_->describe(
      sample_program(), {factory.name, bootstrap.name, "(J[ILjava/util/List;)Ljava/lang/String;"},
      &bootstrap);
  ASSERT_EQ(site.operands.size(), 3);
  EXPECT_EQ(site.operand(2).use, Use::Reads);
}

TEST_F(AsyncSpec, ReflectionIsToldFromHarmlessUsesOfAClass) {
  EXPECT_TRUE(rules("java/lang/Class", "getDeclaredField", 1).looks_up_members);
  EXPECT_TRUE(rules("java/lang/invoke/MethodHandles$Lookup", "findVarHandle", 3).looks_up_members);
  EXPECT_EQ(rules("java/lang/Class", "getDeclaredField", 1).operand(0).use, Use::Keeps);
  EXPECT_EQ(rules("java/lang/Class", "getName", 0).operand(0).use, Use::Ignores);
  const MemberRef missing{"org/slf4j/LoggerFactory", "getLogger",
                          "(Ljava/lang/Class;)Lorg/slf4j/Logger;"};
  EXPECT_EQ(rules(missing).operand(0).use, Use::Ignores);
}

}  // namespace
}  // namespace proxyc
