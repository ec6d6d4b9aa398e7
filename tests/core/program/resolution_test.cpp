#include "core/program/resolution.h"

#include <gtest/gtest.h>

#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

constexpr Access kDeclared = kPublic | kAbstract;

std::string_view owner_of(const Member* member) {
  return member == nullptr ? "none" : member->owner->name;
}

std::string_view resolved(const Program& program, std::string_view owner) {
  return owner_of(resolve_method(program, {owner, "m", "()V"}));
}

/// Whose `m` runs when that of `owner` is called on a `receiver`.
std::string_view selected(const Program& program, std::string_view owner,
                          std::string_view receiver) {
  const Method& method = *program.find(owner)->method("m", "()V");
  return owner_of(select_virtual(program, *program.find(receiver), method));
}

TEST(Resolution, AFieldOfAnInterfaceHidesOneOfTheSuperclass) {
  const Program program(sources_of({
      ClassBuilder("I").interface().field(kPublic | kStatic, "f", "I"),
      ClassBuilder("J").interface().implements("I"),
      ClassBuilder("A").field(kPublic, "f", "I").field(kPrivate, "f", "J"),
      ClassBuilder("B", "A").implements("J"),
  }));
  EXPECT_EQ(owner_of(resolve_field(program, {"B", "f", "I"})), "I");
  EXPECT_EQ(owner_of(resolve_field(program, {"B", "f", "J"})), "A");
  EXPECT_EQ(owner_of(resolve_field(program, {"B", "f", "Z"})), "none");
}

TEST(Resolution, AMethodOfASuperclassWinsOverADefault) {
  const Program program(sources_of({
      ClassBuilder("I").interface().method(kPublic, "m"),
      ClassBuilder("A").method(kPublic, "m"),
      ClassBuilder("B", "A").implements("I"),
  }));
  EXPECT_EQ(resolved(program, "B"), "A");
  EXPECT_EQ(selected(program, "I", "B"), "A");
}

TEST(Resolution, ConstructorsAndStaticMethodsOfInterfacesAreNotInherited) {
  const Program program(sources_of({
      ClassBuilder("I").interface().method(kPublic | kStatic, "m"),
      ClassBuilder("A").implements("I"),
  }));
  EXPECT_EQ(resolved(program, "I"), "I");
  EXPECT_EQ(resolved(program, "A"), "none");
  EXPECT_EQ(owner_of(resolve_method(program, {"A", "<init>", "()V"})), "none");
}

TEST(Resolution, ArraysSeeAllOfObjectAndInterfacesOnlyItsPublicMethods) {
  const Program program(sources_of({ClassBuilder("I").interface()}));
  const std::string_view clone = "()Ljava/lang/Object;";
  EXPECT_EQ(owner_of(resolve_method(program, {"[I", "clone", clone})), "java/lang/Object");
  EXPECT_EQ(owner_of(resolve_method(program, {"I", "hashCode", "()I"})), "java/lang/Object");
  EXPECT_EQ(owner_of(resolve_method(program, {"I", "clone", clone})), "none");
}

TEST(Resolution, OnlyASignaturePolymorphicMethodTakesAnyDescriptor) {
  const Program program(sources_of({}));
  const std::string_view handle = "java/lang/invoke/MethodHandle";
  EXPECT_EQ(owner_of(resolve_method(program, {handle, "invokeExact", "(JI)Z"})), handle);
  EXPECT_EQ(owner_of(resolve_method(program, {handle, "bindTo", "(JI)Z"})), "none");
}

TEST(Resolution, GivesUpWhereAMissingClassMightDecide) {
  const Program program(sources_of({
      ClassBuilder("I").interface().method(kPublic, "m"),
      ClassBuilder("A", "Gone").implements("I"),
      ClassBuilder("B").implements("I").implements("Lost"),
      ClassBuilder("C", "A").method(kPublic, "m"),
  }));
  for (const char* name : {"A", "B"}) {
    EXPECT_EQ(resolved(program, name), "none");
    EXPECT_EQ(selected(program, "I", name), "none");
  }
  EXPECT_EQ(resolved(program, "Gone"), "none");
  EXPECT_EQ(selected(program, "I", "C"), "C");
}

TEST(Dispatch, PrivateAndStaticMethodsNeitherOverrideNorAreOverridden) {
  const Program program(sources_of({
      ClassBuilder("A").method(kPublic, "m"),
      ClassBuilder("B", "A").method(kPrivate, "m"),
      ClassBuilder("C", "B").method(kPublic | kStatic, "m"),
      ClassBuilder("D", "C").method(kPublic, "m"),
  }));
  EXPECT_EQ(selected(program, "A", "C"), "A");
  EXPECT_EQ(selected(program, "A", "D"), "D");
  EXPECT_EQ(selected(program, "B", "D"), "B");
}

TEST(Dispatch, APackagePrivateMethodIsKnownToBeOverriddenOnlyInItsPackage) {
  const Program program(sources_of({
      ClassBuilder("p/A").method(0, "m"),
      ClassBuilder("q/Inherits", "p/A"),
      ClassBuilder("q/Declares", "p/A").method(kPublic, "m"),
      ClassBuilder("p/Returns", "q/Declares").method(kPublic, "m"),
  }));
  EXPECT_EQ(selected(program, "p/A", "q/Inherits"), "p/A");
  EXPECT_EQ(selected(program, "p/A", "q/Declares"), "none");
  EXPECT_EQ(selected(program, "p/A", "p/Returns"), "p/Returns");
}

TEST(Dispatch, SelectsTheOnlyMaximallySpecificDefault) {
  const Program program(sources_of({
      ClassBuilder("I").interface().method(kPublic, "m"),
      ClassBuilder("Refines").interface().implements("I").method(kPublic, "m"),
      ClassBuilder("Redeclares").interface().implements("I").method(kDeclared, "m"),
      ClassBuilder("Rival").interface().method(kPublic, "m"),
      ClassBuilder("Bare").interface().method(kDeclared, "m"),
      ClassBuilder("Diamond").implements("I").implements("Refines"),
      ClassBuilder("Abstract").implements("I").implements("Redeclares"),
      ClassBuilder("Conflict").implements("I").implements("Rival"),
      ClassBuilder("Mixed").implements("Bare").implements("I"),
  }));
  EXPECT_EQ(resolved(program, "Diamond"), "Refines");
  EXPECT_EQ(selected(program, "I", "Diamond"), "Refines");
  EXPECT_EQ(selected(program, "I", "Abstract"), "none");
  EXPECT_EQ(selected(program, "I", "Conflict"), "none");
  EXPECT_EQ(selected(program, "Bare", "Mixed"), "I");
}

TEST(Dispatch, AnInterfaceCallNeverRunsAMethodThatIsNotPublic) {
  const Program program(sources_of({
      ClassBuilder("I").interface().method(kDeclared, "m"),
      ClassBuilder("A").implements("I").method(kProtected, "m"),
  }));
  EXPECT_EQ(selected(program, "I", "A"), "none");
}

TEST(Dispatch, ASuperCallStartsAtTheDirectSuperclassWhicheverItNames) {
  const Program program(sources_of({
      ClassBuilder("I").interface().method(kPublic, "m"),
      ClassBuilder("A").method(kPublic, "m"),
      ClassBuilder("B", "A").method(kPublic, "m"),
      ClassBuilder("C", "B").implements("I").method(kPublic, "m"),
  }));
  const Class& caller = *program.find("C");
  EXPECT_EQ(owner_of(select_special(program, caller, {"A", "m", "()V"})), "B");
  EXPECT_EQ(owner_of(select_special(program, caller, {"C", "m", "()V"})), "C");
  EXPECT_EQ(owner_of(select_special(program, caller, {"I", "m", "()V"})), "I");
}

}  // namespace
}  // namespace proxyc
