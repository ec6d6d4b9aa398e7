#include <gmock/gmock.h>

#include "core/archive/jdk.h"
#include "core/effects/effect_analysis.h"
#include "pspec/reader.h"

namespace proxyc {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// As `write 0.next.names`, where a number is a parameter.
std::string to_string(const Touch& touch) {
  static constexpr std::array kModes = {"read", "write", "use", "call", "close",
                                        "end",  "get",   "set", "carry"};
  const ObjectPath& path = touch.object;
  std::string text = kModes[static_cast<std::size_t>(touch.mode)];
  text += path.value                               ? " " + std::to_string(path.value.index())
          : path.root == ObjectPath::Root::Statics ? " static"
                                                   : " ?";
  for (const PathStep step : path.steps())
    text += step != nullptr ? "." + std::string(step->name) : "[]";
  if (touch.member != nullptr) text += ":" + std::string(touch.member->name);
  return text + (touch.is_synchronized ? " locked" : "");
}

class EffectsOf : public testing::Test {
 protected:
  static ProgramSources sources() {
    return {.input = open_archive(SAMPLE_CLASSES), .jdk = open_jdk(find_jdk_home()).archives};
  }

  const Effects& effects(std::string_view name) {
    return analysis_.of(*std::ranges::find(program_.find("Samples")->methods, name, &Method::name));
  }

  std::vector<std::string> touches(std::string_view name) {
    std::vector<std::string> all;
    for (const Touch& touch : effects(name).touches) all.push_back(to_string(touch));
    return all;
  }

  const std::unique_ptr<Pspec> policy_ = load_pspec("wrappers");
  const Program program_{sources()};
  const Bodies bodies_ = build_bodies(program_);
  EffectAnalysis analysis_{program_, bodies_, policy_->models()};
};

TEST_F(EffectsOf, AGettersResultGoesByItsField) {
  EXPECT_THAT(touches("writesThroughAGetter"), ElementsAre("read 0:next", "write 0.next.names"));
}

TEST_F(EffectsOf, NewObjectsAreNoConcernOfTheCaller) {
  EXPECT_THAT(touches("staysInside"), IsEmpty());
  EXPECT_FALSE(effects("staysInside").may_fail());
}

TEST_F(EffectsOf, AWrapperLeadsToWhatItHoldsAndACopyDoesNot) {
  EXPECT_THAT(touches("clearsThroughAWrapper"), ElementsAre("write 0"));
  EXPECT_THAT(touches("clearsACopy"), ElementsAre("read 0"));
}

TEST_F(EffectsOf, APhiIsEachOfItsInputs) {
  EXPECT_THAT(touches("writesEither"), UnorderedElementsAre("write 0:count", "write 1:count"));
}

TEST_F(EffectsOf, ALambdaCountsWhereItIsGiven) {
  EXPECT_THAT(touches("writesElements"), Contains("write 0[]:count"));
  EXPECT_THAT(touches("callsItsParameter"), ElementsAre("call 0"));
  EXPECT_THAT(touches("passesALambda"), ElementsAre("write 0"));
  EXPECT_FALSE(effects("passesALambda").has(Trait::Opaque));
}

TEST_F(EffectsOf, AnInterfaceOfTheInputHasThoseOfItsImplementations) {
  EXPECT_THAT(touches("dispatches"), ElementsAre("write 1:count"));
}

TEST_F(EffectsOf, LocksContextsAndResourcesAreNoted) {
  EXPECT_THAT(touches("locks"), ElementsAre("write static:total locked"));
  EXPECT_THAT(touches("readsContext"), ElementsAre("get static:USER"));
  EXPECT_THAT(touches("closes"), Contains("close 0"));
  EXPECT_TRUE(effects("sleeps").has(Trait::Blocks));
}

TEST_F(EffectsOf, ACaughtExceptionIsNotThrown) {
  EXPECT_THAT(effects("throwsOne").thrown,
              ElementsAre(program_.types().reference("java/lang/IllegalStateException")));
}

TEST_F(EffectsOf, RecursionEndsAndIsOpaque) {
  EXPECT_THAT(touches("recurses"), Contains("write 0:count"));
  EXPECT_TRUE(effects("recurses").has(Trait::Opaque));
}

}  // namespace
}  // namespace proxyc
