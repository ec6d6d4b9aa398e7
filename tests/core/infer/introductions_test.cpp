#include "core/infer/introductions.h"

#include <gmock/gmock.h>
#include "pspec/reader.h"
#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

using Fault = MisusedMarker::Fault;
using testing::IsEmpty;
using testing::SizeIs;

const std::string kMarker =
    "invokestatic dev/proxyc/Async invoke (Ljava/lang/Object;)Ljava/lang/Object;";
const std::string kFetch = "invokestatic Main fetch ()Ljava/lang/String;";

/// The introductions of one method, under async.json.
class OneMethod {
 public:
  explicit OneMethod(const std::string& code, Timing timing = Timing::Deferred,
                     const SealedMethods& sealed = {})
      : program_(sources(code)),
        all_(find_introductions(
            {program_, links_, *policy_, {.timing_by_kind = {{"async", timing}}}, sealed},
            bodies_)) {}

  const MethodIntroductions* operator->() const { return &all_[MethodId(0)]; }

 private:
  static ProgramSources sources(const std::string& code) {
    ClassBuilder main("Main");
    main.method(kStatic, "main", "(Ljava/lang/String;)V", code + ", return")
        .method(kStatic, "fetch", "()Ljava/lang/String;", "aconst_null, areturn")
        .method(kStatic, "count", "()I", "iconst_0, ireturn");
    ClassBuilder async("dev/proxyc/Async");
    async.method(kPublic | kStatic, "invoke", "(Ljava/lang/Object;)Ljava/lang/Object;",
                 "aload 0, areturn");
    return sources_of({main}, {async});
  }

  const std::unique_ptr<Pspec> policy_ = load_pspec("async.json");
  const Program program_;
  const Bodies bodies_ = build_bodies(program_);
  const Links links_{program_, *policy_};
  const Introductions all_;
};

TEST(Introductions, AMarkerDefersTheCallThatGivesItsOperand) {
  const OneMethod method("nop, " + kFetch + ", " + kMarker + ", pop");
  ASSERT_THAT(method->all, SizeIs(1));
  EXPECT_EQ(method->all[0].rule->id, "async-invoke");
  EXPECT_EQ(method->all[0].call, 1U);
  EXPECT_EQ(method->all[0].marker, 2U);
  EXPECT_EQ(to_string(method->all[0].bound), "java.lang.String");
  EXPECT_FALSE(method->defers(0));
  EXPECT_TRUE(method->defers(1));
}

TEST(Introductions, TheBoxingAroundAPrimitiveCallIsPartOfIt) {
  const OneMethod method(
      "invokestatic Main count ()I, invokestatic java/lang/Integer valueOf "
      "(I)Ljava/lang/Integer;, " +
      kMarker + ", checkcast java/lang/Integer, invokevirtual java/lang/Integer intValue ()I, pop");
  ASSERT_THAT(method->all, SizeIs(1));
  EXPECT_EQ(method->all[0].call, 0U);
  EXPECT_EQ(method->all[0].last, 4U);
}

TEST(Introductions, AnImmediateKindDefersNothing) {
  const OneMethod method(kFetch + ", " + kMarker + ", pop", Timing::Immediate);
  ASSERT_THAT(method->all, SizeIs(1));
  EXPECT_FALSE(method->defers(0));
}

TEST(Introductions, AMarkerAroundAVariableIsMisused) {
  const OneMethod method("aload 0, " + kMarker + ", pop");
  EXPECT_THAT(method->all, IsEmpty());
  ASSERT_THAT(method->misused, SizeIs(1));
  EXPECT_EQ(method->misused[0].fault, Fault::NoCall);
  EXPECT_EQ(method->misused[0].position, 1U);
}

TEST(Introductions, AnInlineFunctionKeepsItsMarkersForItsCopies) {
  const OneMethod method(kFetch + ", " + kMarker + ", pop", Timing::Deferred,
                         {{MethodId(0), Reason::Inline}});
  EXPECT_THAT(method->all, IsEmpty());
  EXPECT_THAT(method->misused, IsEmpty());
}

TEST(Introductions, AMethodThatIsTooLargeStillDefersItsMarkedCalls) {
  const OneMethod method(kFetch + ", " + kMarker + ", pop", Timing::Deferred,
                         {{MethodId(0), Reason::TooLarge}});
  EXPECT_THAT(method->all, SizeIs(1));
}

}  // namespace
}  // namespace proxyc
