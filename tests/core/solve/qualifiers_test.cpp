#include <gmock/gmock.h>

#include "tests/support/samples.h"

namespace proxyc {
namespace {

using testing::ElementsAre;

std::vector<Label> labels_in(std::string_view method, const Analysis& analysis) {
  std::vector<Label> labels = analysis.solution.labels;
  std::erase_if(labels, [&](Label label) { return label.method != sample_method(method).id; });
  return labels;
}

/// The line and the reason of each label.
std::vector<std::string> claims(std::string_view method,
                                const Analysis& analysis = sample_analysis()) {
  std::vector<std::string> all;
  for (const auto& [id, coercion] : labels_in(method, analysis)) {
    all.push_back(std::to_string(line_at(analysis.bodies[id], coercion->position)) + " " +
                  std::string(info(coercion->reason).id));
  }
  return all;
}

/// The slot of each store of a proxy.
std::vector<unsigned> proxy_locals(std::string_view method) {
  const MethodId id = sample_method(method).id;
  const Body& body = sample_analysis().bodies[id];
  std::vector<unsigned> slots;
  for (const ValueId value : body.values.ids()) {
    if (body.is_result_of(value, Op::astore) && sample_analysis().is_proxy(id, value)) {
      slots.push_back(body.values[value].slot);
    }
  }
  return slots;
}

std::vector<NodeId> first_witness(std::string_view method) {
  const Analysis& analysis = sample_analysis();
  return analysis.solution.witness(labels_in(method, analysis).at(0).coercion->node);
}

TEST(Qualifiers, StayNonProxyWithoutAnIntroduction) {
  const Analysis& analysis = sample_analysis();
  const MethodId plain = sample_method("plain").id;
  for (const ValueId value : analysis.bodies[plain].values.ids()) {
    EXPECT_FALSE(analysis.is_proxy(plain, value));
  }
  EXPECT_THAT(claims("plain"), ElementsAre());
}

TEST(Qualifiers, FollowCopiesWithoutAClaim) {
  EXPECT_THAT(proxy_locals("unused"), ElementsAre(0, 1));
  EXPECT_THAT(claims("unused"), ElementsAre());
}

TEST(Qualifiers, CrossResultsAndParameters) {
  const Analysis& analysis = sample_analysis();
  EXPECT_TRUE(analysis.solution.is_proxy(analysis.constraints.result(sample_method("start").id)));
  EXPECT_THAT(claims("travels"), ElementsAre());
  EXPECT_THAT(claims("measure"), ElementsAre("54 receiver"));
}

TEST(Qualifiers, PassOnlyACastThatCannotFail) {
  EXPECT_THAT(proxy_locals("casts"), ElementsAre(0, 1));
  EXPECT_THAT(claims("casts"), ElementsAre("72 downcast"));
}

TEST(Labels, ClaimAVariableOnceOnAPath) {
  EXPECT_THAT(claims("twice"), ElementsAre("24 receiver"));
}

TEST(Labels, ClaimAtEveryUseWhenFlowInsensitive) {
  EXPECT_THAT(claims("twice", flow_insensitive_sample_analysis()),
              ElementsAre("24 receiver", "25 receiver"));
}

TEST(Labels, ClaimAgainWhereAPathWithoutAClaimJoins) {
  EXPECT_THAT(claims("onOnePath"), ElementsAre("31 receiver", "33 receiver"));
}

TEST(Labels, ClaimAgainInAHandlerThatSeesTheStateBeforeTheClaim) {
  EXPECT_THAT(claims("inHandler"), ElementsAre("39 receiver", "41 receiver"));
}

TEST(Labels, ClaimWhatOutsideCodeCouldSee) {
  EXPECT_THAT(claims("leaves"), ElementsAre("58 outside-call", "59 shared-field"));
}

TEST(Labels, AreFoundByTheirPlace) {
  const Solution& solution = sample_analysis().solution;
  ASSERT_FALSE(solution.labels.empty());
  for (const Label& label : solution.labels) {
    const auto found = solution.labels_at(label.method, label.coercion->position);
    ASSERT_EQ(found.size(), 1U);
    EXPECT_EQ(&found.front(), &label);
  }
}

TEST(Witness, LeadsFromTheIntroductionThroughEachMethod) {
  const Analysis& analysis = sample_analysis();
  const std::vector<NodeId> path = first_witness("measure");
  std::vector<std::string_view> methods;
  for (const NodeId node : path) {
    const Method& method = *analysis.program.methods()[analysis.constraints.meaning(node).method];
    if (methods.empty() || methods.back() != method.name) methods.push_back(method.name);
  }
  EXPECT_THAT(methods, ElementsAre("start", "travels", "measure"));
  EXPECT_NE(analysis.constraints.meaning(path.front()).extra->introduction, nullptr);
}

TEST(Witness, TakesTheShorterOfTwoWays) {
  const Analysis& analysis = sample_analysis();
  std::vector<unsigned> slots;
  for (const NodeId node : first_witness("twoWays")) {
    const NodeMeaning meaning = analysis.constraints.meaning(node);
    if (!meaning.value) continue;
    const Value& value = analysis.bodies[meaning.method].values[meaning.value];
    if (value.home == Home::Local) slots.push_back(value.slot);
  }
  EXPECT_THAT(slots, ElementsAre(1));
}

}  // namespace
}  // namespace proxyc
