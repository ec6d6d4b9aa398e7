#include "core/ir/checker.h"

#include <gmock/gmock.h>

#include "tests/core/ir/one_method.h"

namespace proxyc {
namespace {

using testing::HasSubstr;

/// Empty if the method is well typed.
std::string fault(std::string_view descriptor, const std::string& code, MethodShape shape = {}) {
  const OneMethod method(descriptor, code, shape);
  return check_types(method.program, method.body).value_or("");
}

/// For code that only needs to be ended.
std::string fault(const std::string& code) {
  return fault("()V", code + ", return");
}

TEST(Checker, NamesTheOffsetTheInstructionAndBothTypes) {
  EXPECT_EQ(fault("sipush 1, fconst_0, iadd"), "at offset 4 (iadd): found float, expected int");
}

TEST(Checker, RejectsOperandsOfAnotherKind) {
  EXPECT_THAT(fault("lconst_0, lconst_0, lshl"), HasSubstr("found long, expected int"));
  EXPECT_THAT(fault("aconst_null, ifeq a, a: frame"), HasSubstr("found null, expected int"));
  EXPECT_THAT(fault("iconst_0, ifnull a, a: frame"), HasSubstr("expected a reference"));
  EXPECT_THAT(fault("fconst_0, lookupswitch a, a: frame"), HasSubstr("(lookupswitch)"));
  EXPECT_THAT(fault("iconst_0, monitorenter"), HasSubstr("expected a reference"));
  EXPECT_THAT(fault("iconst_0, checkcast p/A"), HasSubstr("(checkcast): found int"));
}

TEST(Checker, RejectsALocalUsedAsAnotherKind) {
  EXPECT_THAT(fault("iconst_0, astore 0"), HasSubstr("(astore): found int"));
  EXPECT_THAT(fault("iconst_0, istore 0, fload 0"), HasSubstr("(fload): found int"));
  EXPECT_THAT(fault("fconst_0, fstore 0, iinc 0 1"), HasSubstr("(iinc): found float"));
  EXPECT_THAT(fault("()V", "jsr sub, sub: astore 0, aload 0, return", kWithoutFrames),
              HasSubstr("(aload): found return-address"));
}

TEST(Checker, RejectsAConstantOfAnotherSize) {
  EXPECT_THAT(fault("ldc2_w \"text"), HasSubstr("another size"));
}

TEST(Checker, RejectsAnotherKindOfArray) {
  EXPECT_EQ(fault("([Z)V", "aload 0, iconst_0, baload, return"), "");
  EXPECT_EQ(fault("aconst_null, iconst_0, laload"), "");
  const auto wrong = HasSubstr("another kind of array");
  EXPECT_THAT(fault("([C)V", "aload 0, iconst_0, saload, return"), wrong);
  EXPECT_THAT(fault("([I)V", "aload 0, iconst_0, aaload, return"), wrong);
  EXPECT_THAT(fault("([I)V", "aload 0, iconst_0, aconst_null, aastore, return"), wrong);
  EXPECT_THAT(fault("(Ljava/lang/Object;)V", "aload 0, arraylength, return"), wrong);
  EXPECT_THAT(fault("fconst_0, newarray 10"), HasSubstr("found float, expected int"));
}

TEST(Checker, RejectsAWrongReceiverOrValueOfAField) {
  EXPECT_THAT(fault("ldc \"text, getfield p/A f I"), HasSubstr("expected p.A"));
  EXPECT_THAT(fault("aconst_null, fconst_0, putfield p/A f I"), HasSubstr("found float"));
  EXPECT_THAT(fault("ldc \"text, putstatic p/A s [I"), HasSubstr("expected int[]"));
}

TEST(Checker, RejectsAWrongReceiverOrArgumentOfACall) {
  EXPECT_THAT(fault("ldc \"text, invokevirtual p/A m ()V"), HasSubstr("expected p.A"));
  EXPECT_THAT(fault("ldc \"text, invokestatic p/A m (Lp/A;)V"), HasSubstr("expected p.A"));
  EXPECT_THAT(fault("iconst_0, invokedynamic site (F)V"), HasSubstr("expected float"));
  EXPECT_THAT(fault("(Lq/Base;)V", "aload 0, invokespecial q/Base m ()V, return"),
              HasSubstr("found q.Base, expected p.A"));
}

TEST(Checker, RejectsASuperCallToAClassThatIsNoSupertype) {
  EXPECT_EQ(fault("()V", "aload 0, invokespecial q/Base m ()V, return", kInstance), "");
  EXPECT_THAT(fault("()V", "aload 0, invokespecial java/lang/Thread run ()V, return", kInstance),
              HasSubstr("expected java.lang.Thread"));
}

TEST(Checker, CountsArgumentsInWords) {
  EXPECT_EQ(fault("aconst_null, lconst_0, invokeinterface I m (J)V 3"), "");
  EXPECT_THAT(fault("aconst_null, lconst_0, invokeinterface I m (J)V 2"), HasSubstr("count"));
  std::string code = "limits 256 0,";
  for (int i = 0; i < 128; ++i) code += "lconst_0,";
  EXPECT_THAT(fault(code + "invokestatic p/A m (" + std::string(128, 'J') + ")V"),
              HasSubstr("too many arguments"));
}

TEST(Checker, AllowsAProtectedMemberOfAnotherPackageOnlyThroughTheOwnClass) {
  const std::string field = "aload 0, getfield q/Base guarded I, return";
  const std::string method = "aload 0, invokevirtual java/lang/Object finalize ()V, return";
  for (const std::string& code : {field, method}) {
    EXPECT_EQ(fault("(Lp/A;)V", code), "");
    EXPECT_THAT(fault("(Lq/Base;)V", code), HasSubstr("found q.Base, expected p.A"));
  }
}

TEST(Checker, RejectsAWrongResultOrException) {
  EXPECT_THAT(fault("()I", "return"), HasSubstr("another kind of value"));
  EXPECT_THAT(fault("()V", "iconst_0, ireturn"), HasSubstr("another kind of value"));
  EXPECT_THAT(fault("(Lq/Base;)Lp/A;", "aload 0, areturn"), HasSubstr("expected p.A"));
  EXPECT_THAT(fault("(Lp/A;)V", "aload 0, athrow"), HasSubstr("expected java.lang.Throwable"));
}

TEST(Checker, RejectsAValueThatDoesNotFitItsFrame) {
  EXPECT_THAT(fault("(Lq/Base;)V", "nop, frame Lp/A;, return"), HasSubstr("expected p.A"));
  EXPECT_THAT(fault("iconst_0, goto a, a: frame | F"), HasSubstr("(goto): found int"));
  EXPECT_THAT(fault("a: return, b: frame | Ljava/lang/Error;, catch a b b"),
              HasSubstr("found java.lang.Throwable, expected java.lang.Error"));
  EXPECT_THAT(fault("a: return, b: frame | Lp/A;, catch a b b p/A"),
              HasSubstr("found p.A, expected java.lang.Throwable"));
}

TEST(Checker, RejectsUsesOfAnUninitializedObject) {
  EXPECT_EQ(fault("new p/A, astore 0, aload 0, ifnull a, a: frame"), "");
  for (const std::string use : {"getfield p/A f I", "checkcast p/A", "invokevirtual p/A m ()V",
                                "putstatic p/A s Ljava/lang/Object;"}) {
    EXPECT_THAT(fault("new p/A," + use), HasSubstr("found uninitialized(#0)"));
  }
  EXPECT_THAT(fault("new p/A, invokespecial q/Base <init> ()V"), HasSubstr("of another class"));
}

TEST(Checker, LetsAConstructorSetOnlyItsOwnFieldsBeforeTheSuperCall) {
  const std::string rest = ", aload 0, invokespecial q/Base <init> ()V, return";
  EXPECT_EQ(fault("()V", "aload 0, iconst_0, putfield p/A f I" + rest, kConstructor), "");
  EXPECT_THAT(fault("()V", "aload 0, iconst_0, putfield p/A guarded I" + rest, kConstructor),
              HasSubstr("found uninitialized(this)"));
}

TEST(Checker, RequiresAConstructorToCallOneOfItsClassOrTheDirectSuperclass) {
  EXPECT_EQ(fault("(I)V", "aload 0, invokespecial p/A <init> ()V, return", kConstructor), "");
  EXPECT_EQ(fault("()V", "aconst_null, athrow", kConstructor), "");
  EXPECT_THAT(
      fault("()V", "aload 0, invokespecial java/lang/Object <init> ()V, return", kConstructor),
      HasSubstr("of another class"));
  EXPECT_THAT(fault("()V", "return", kConstructor), HasSubstr("before it has called another"));
  EXPECT_THAT(fault("(I)V", R"(iload 1, ifeq skip, aload 0, invokespecial q/Base <init> ()V, return
                               skip: frame this? I, return)",
                    kConstructor),
              HasSubstr("at offset 9 (return)"));
}

TEST(Checker, RejectsSubroutinesFromJava7On) {
  EXPECT_THAT(fault("jsr sub, sub: frame | top"), HasSubstr("subroutine"));
}

TEST(Dominance, RejectsAValueThatIsDefinedOnOnlyOnePath) {
  OneMethod method("(I)I", "iload 0, ifeq end, iinc 0 1, end: frame I, iload 0, ireturn");
  Body& body = method.body;
  EXPECT_EQ(check_dominance(body), std::nullopt);
  body.values[body.result(3)].origin = body.result(2);
  EXPECT_THAT(check_dominance(body), testing::Optional(HasSubstr("used before it is defined")));
}

}  // namespace
}  // namespace proxyc
