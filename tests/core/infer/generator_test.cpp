#include <gmock/gmock.h>

#include "tests/support/samples.h"

namespace proxyc {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

const MethodConstraints& constraints_of(std::string_view name,
                                        const Analysis& analysis = sample_analysis()) {
  return analysis.constraints.methods[sample_method(name).id];
}

std::vector<Reason> reasons_of(const MethodConstraints& method) {
  std::vector<Reason> reasons;
  for (const Coercion& coercion : method.coercions) reasons.push_back(coercion.reason);
  return reasons;
}

TEST(Constraints, EachIntroductionHasAVariableOfItsOwn) {
  const auto is_introduction = [](const ExtraNode& node) { return node.introduction != nullptr; };
  EXPECT_EQ(std::ranges::count_if(constraints_of("leaves").extras, is_introduction), 2);
  EXPECT_EQ(std::ranges::count_if(constraints_of("measure").extras, is_introduction), 0);
}

TEST(Constraints, ACopyIsAFlowAndNoCoercion) {
  EXPECT_THAT(constraints_of("unused").flows, testing::Not(IsEmpty()));
  EXPECT_THAT(constraints_of("unused").coercions, IsEmpty());
}

TEST(Constraints, ACoercionRebindsItsLocalToNonProxy) {
  const MethodConstraints& twice = constraints_of("twice");
  ASSERT_THAT(reasons_of(twice), ElementsAre(Reason::Receiver, Reason::Receiver));
  EXPECT_TRUE(twice.coercions[0].aliases.of(twice.all_aliases).front().node);
  EXPECT_FALSE(twice.coercions[1].aliases.of(twice.all_aliases).front().node);
}

TEST(Constraints, WithoutFlowSensitivityACoercionRebindsNothing) {
  const MethodConstraints& twice = constraints_of("twice", flow_insensitive_sample_analysis());
  ASSERT_THAT(reasons_of(twice), ElementsAre(Reason::Receiver, Reason::Receiver));
  EXPECT_EQ(twice.coercions[0].aliases.count, 0U);
}

TEST(Constraints, AnArgumentFlowsToTheParameterOfItsTarget) {
  const Analysis& analysis = sample_analysis();
  const MethodId callee = sample_method("measure").id;
  const NodeId parameter = constraints_of("measure").node(analysis.bodies[callee].parameters[0]);
  EXPECT_THAT(constraints_of("travels").flows, Contains(testing::Field(&Flow::to, parameter)));
  EXPECT_EQ(analysis.constraints.meaning(parameter).method, callee);
}

TEST(Constraints, ACoercionSaysWhichPlaceIsClosed) {
  EXPECT_THAT(reasons_of(constraints_of("leaves")),
              ElementsAre(Reason::OutsideCall, Reason::SharedField));
}

TEST(Constraints, ACastIsAGateWhoseCoercionAppliesOnlyIfItIsClosed) {
  const MethodConstraints& casts = constraints_of("casts");
  EXPECT_EQ(casts.gates, 2U);
  for (const Coercion& coercion : casts.coercions) {
    EXPECT_EQ(coercion.reason, Reason::Downcast);
    EXPECT_TRUE(coercion.gate);
  }
}

}  // namespace
}  // namespace proxyc
