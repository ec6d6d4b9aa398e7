#include "core/points_to/points_to.h"

#include <gmock/gmock.h>

#include "core/points_to/trace.h"
#include "tests/support/class_builder.h"

namespace proxyc::points_to {
namespace {

using testing::HasSubstr;
using testing::UnorderedElementsAre;

constexpr std::string_view kConstruct =
    "aload 0, invokespecial java/lang/Object <init> ()V, return";

Bytes task(std::string_view name) {
  ClassBuilder builder(name);
  builder.implements("java/lang/Runnable")
      .method(kPublic, "<init>", "()V", kConstruct)
      .method(kPublic, "run", "()V", "return");
  return builder.bytes();
}

/// Main runs an A that it has passed through one library Box, and puts a B in another.
class TwoBoxes : public testing::Test {
 protected:
  static ProgramSources sources() {
    ClassBuilder box("Box");
    box.field(kPrivate, "task", "Ljava/lang/Runnable;")
        .method(kPublic, "<init>", "(Ljava/lang/Runnable;)V", R"(
            aload 0, invokespecial java/lang/Object <init> ()V
            aload 0, aload 1, putfield Box task Ljava/lang/Runnable;, return)")
        .method(kPublic, "get", "()Ljava/lang/Runnable;",
                "aload 0, getfield Box task Ljava/lang/Runnable;, areturn");
    ClassBuilder main("Main");
    main.method(kPublic | kStatic, "main", "()V", R"(
        new Box, new B, dup, invokespecial B <init> ()V
        invokespecial Box <init> (Ljava/lang/Runnable;)V
        new Box, dup, new A, dup, invokespecial A <init> ()V
        invokespecial Box <init> (Ljava/lang/Runnable;)V
        invokevirtual Box get ()Ljava/lang/Runnable;
        invokeinterface java/lang/Runnable run ()V 1, return)");
    return sources_of({main, task("A"), task("B"), task("NeverMade")}, {box});
  }

  static std::vector<std::string_view> classes_run(const PointsTo& analysis) {
    std::vector<std::string_view> names;
    for (const Call& call : analysis.calls()) {
      for (const Method* target : call.targets) {
        if (target->name == "run" && target->code != nullptr) names.push_back(target->owner->name);
      }
    }
    return names;
  }

  const Program program_{sources()};
  const Bodies bodies_ = build_bodies(program_);
  const Models models_;
  CodeBase code_{program_, bodies_, models_};
  const Roots roots_{{program_.find("Main")}};
};

TEST_F(TwoBoxes, WithoutContextsACallReachesWhateverAnyBoxHolds) {
  EXPECT_THAT(classes_run(PointsTo(code_, roots_, {}, nullptr)), UnorderedElementsAre("A", "B"));
}

TEST_F(TwoBoxes, TheContextsChosenForAnObjectKeepItInItsBox) {
  const PointsTo coarse(code_, roots_, {}, nullptr);
  ObjectSet wanted;
  for (const ObjectId id : coarse.heap().objects()) {
    if (coarse.heap()[id].exact_class == program_.find("B")) wanted.insert(id);
  }
  const PointsTo fine(code_, roots_, choose_contexts(coarse, wanted, {}), nullptr);
  EXPECT_THAT(classes_run(fine), UnorderedElementsAre("A"));
}

TEST(Trace, AResultGoesBackOnlyToTheCallThatGaveIt) {
  ClassBuilder main("Main");
  main.method(kPrivate | kStatic, "same", "(Ljava/lang/Object;)Ljava/lang/Object;",
              "aload 0, checkcast java/lang/Runnable, areturn")
      .method(kPublic | kStatic, "main", "()V", R"(
          new A, dup, invokespecial A <init> ()V
          invokestatic Main same (Ljava/lang/Object;)Ljava/lang/Object;
          new B, dup, invokespecial B <init> ()V
          invokestatic Main same (Ljava/lang/Object;)Ljava/lang/Object;
          return)");
  const Program program(sources_of({main, task("A"), task("B")}, {}));
  const Bodies bodies = build_bodies(program);
  const Models models;
  CodeBase code(program, bodies, models);
  const PointsTo analysis(code, {{program.find("Main")}}, {}, nullptr);
  std::vector<const Call*> calls;
  for (const Call& call : analysis.calls()) {
    if (call.callee.name == "same") calls.push_back(&call);
  }
  ASSERT_EQ(calls.size(), 2U);
  const ObjectSet& first = analysis.graph()[calls[0]->operands[0]];
  const Exits exits(analysis, first);
  const Trace trace(exits, {first, {calls[0]->operands[0]}, [](Type) { return false; }});

  EXPECT_TRUE(analysis.graph()[calls[1]->result].meets(first));
  EXPECT_EQ(trace.at(calls[0]->result), Support::Firm);
  EXPECT_EQ(trace.at(calls[1]->result), Support::None);
  EXPECT_EQ(trace.path_to(calls[0]->result).back().move, EdgeKind::Return);
}

TEST_F(TwoBoxes, ReachingTheLimitIsAnError) {
  EXPECT_THAT(input_error([&] { PointsTo(code_, {roots_.entries, 3}, {}, nullptr); }),
              HasSubstr("limit of 3 methods"));
}

}  // namespace
}  // namespace proxyc::points_to
