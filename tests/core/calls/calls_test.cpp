#include <gmock/gmock.h>

#include "core/calls/callee.h"
#include "core/calls/constant_names.h"
#include "core/ir/bodies.h"
#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::UnorderedElementsAre;

/// Base <- Middle <- Leaf, where Middle overrides `run`. Each instruction of `Leaf.calls` is a
/// case.
class Calls : public testing::Test {
 protected:
  static ProgramSources sources() {
    ClassBuilder base("Base");
    base.field(kPrivate, "size", "I")
        .method(kPublic, "run", "()V", "return")
        .method(kPublic | kFinal, "last", "()V", "return")
        .method(kPublic | kStatic, "make", "()V", "return");
    ClassBuilder middle("Middle", "Base");
    middle.method(kPublic, "run", "()V", "return");
    ClassBuilder leaf("Leaf", "Middle");
    leaf.method(kPrivate, "own", "()V", "return").method(kPublic, "calls", "()V", R"(
        aload 0, invokevirtual Base run ()V
        aload 0, invokespecial Base run ()V
        aload 0, invokevirtual Leaf own ()V
        aload 0, invokevirtual Leaf last ()V
        invokestatic Leaf make ()V
        invokestatic Leaf run ()V
        aload 0, invokevirtual Gone run ()V
        iconst_0, ldc "size, checkcast java/lang/Object, invokestatic Gone find (ILjava/lang/Object;)V
        return)");
    return sources_of({base, middle, leaf});
  }

  const Class& type(std::string_view name) const { return *program_.find(name); }
  const Body& body() const { return bodies_[type("Leaf").method("calls", "()V")->id]; }

  Callee callee(Position position) const {
    return find_callee(program_, type("Leaf"), body().at(position).op, body().at(position).index);
  }

  const Program program_{sources()};
  const Bodies bodies_ = build_bodies(program_);
};

TEST_F(Calls, AVirtualCallNamesTheMethodThatItResolvesTo) {
  EXPECT_EQ(callee(1).method->owner, &type("Base"));
  EXPECT_TRUE(callee(1).has_choice());
}

TEST_F(Calls, ASuperCallStartsAtTheDirectSuperclassWhicheverItNames) {
  EXPECT_EQ(callee(3).dispatch, Dispatch::Special);
  EXPECT_EQ(callee(3).method->owner, &type("Middle"));
}

TEST_F(Calls, APrivateMethodIsNotDispatchedAndAFinalOneLeavesNoChoice) {
  EXPECT_EQ(callee(5).dispatch, Dispatch::Special);
  EXPECT_EQ(callee(7).dispatch, Dispatch::Virtual);
  EXPECT_FALSE(callee(7).has_choice());
}

TEST_F(Calls, ACallThatCannotBeLinkedHasNoMethod) {
  EXPECT_EQ(callee(8).method->owner, &type("Base"));
  EXPECT_EQ(callee(9).method, nullptr);
  EXPECT_EQ(callee(11).method, nullptr);
}

TEST_F(Calls, TheHierarchyGivesEachSubtypeItsTarget) {
  std::vector<std::string> found;
  for (const auto [receiver, method] :
       targets_by_hierarchy(program_, type("Base"), *callee(1).method))
    found.push_back(std::string(receiver->name).append(":").append(method->owner->name));
  EXPECT_THAT(found, UnorderedElementsAre("Base:Base", "Middle:Middle", "Leaf:Middle"));
}

TEST_F(Calls, AConstantNameIsSeenThroughACastAndFindsInheritedMembersOnlyIfAsked) {
  EXPECT_EQ(name_among_operands(body(), 15), "size");
  const auto find = [&](Lookup lookup) {
    return members_named(program_, type("Leaf"), &Class::fields, "size", lookup);
  };
  EXPECT_THAT(find(Lookup::Inherited), ElementsAre(&type("Base").fields.front()));
  EXPECT_THAT(find(Lookup::Declared), ElementsAre());
}

}  // namespace
}  // namespace proxyc
