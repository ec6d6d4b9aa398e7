#include "core/models/model_reader.h"
#include "tests/pspec/describing.h"

namespace proxyc {
namespace {

using Shape = IntroductionRule::Shape;
using testing::ElementsAre;
using testing::IsEmpty;

class AsyncSpec : public testing::Test {
 protected:
  CalleeRules rules(const MemberRef& callee) const { return describe(*policy_, callee); }

  CalleeRules rules(std::string_view owner, std::string_view name, std::size_t count) const {
    return rules(sample_method(owner, name, count).ref());
  }

  const std::unique_ptr<Pspec> policy_ = load_pspec("async");
};

TEST(BuiltinPspecs, EachLoadsUnderItsOwnNameAndReportsNoUnmatchedRule) {
  for (const auto specs : {builtin_pspecs(), builtin_check_specs(), builtin_models()}) {
    ASSERT_THAT(specs, testing::Not(IsEmpty()));
    for (const BuiltinSpec& builtin : specs) {
      const auto policy = load_pspec(std::string(builtin.name));
      EXPECT_EQ(policy->name() + ".json", builtin.name);
      EXPECT_NE(description_of(builtin), "");
      EXPECT_THAT(unmatched_ids(*policy), IsEmpty());
    }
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
  const auto model = [&](std::string_view name, std::size_t count) {
    return model_of(*policy_, sample_method("dev/proxyc/Proxies", name, count).ref());
  };
  for (const CallModel& claim : {model("claim", 1), model("claim", 2)}) {
    EXPECT_EQ(claim.returns, 0U);
    EXPECT_EQ(claim.use(0), Use::Ignores);
  }
  for (const std::string_view name : {"isReady", "cancel", "toFuture"}) {
    EXPECT_TRUE(rules("dev/proxyc/Proxies", name, 1).operand(0).accepts_proxy);
    EXPECT_EQ(model(name, 1).use(0), name == "toFuture" ? Use::Keeps : Use::Ignores);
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

}  // namespace
}  // namespace proxyc
