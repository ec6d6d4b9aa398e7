#include <gmock/gmock.h>

#include "core/program/subtyping.h"
#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string load_error(const std::vector<Bytes>& input, const std::vector<Bytes>& library = {}) {
  return input_error([&] { const Program program(sources_of(input, library)); });
}

std::vector<std::string_view> names(std::span<const Class* const> classes) {
  std::vector<std::string_view> all;
  for (const Class* type : classes) all.push_back(type->name);
  return all;
}

TEST(Program, RejectsACyclicHierarchy) {
  const auto is_cycle = HasSubstr("in.jar: A.class: the class is its own supertype");
  EXPECT_THAT(load_error({ClassBuilder("A", "A")}), is_cycle);
  EXPECT_THAT(load_error({ClassBuilder("A", "B"), ClassBuilder("B", "A")}), is_cycle);
  EXPECT_THAT(load_error({ClassBuilder("A").interface().implements("B"),
                          ClassBuilder("B").interface().implements("A")}),
              is_cycle);
}

TEST(Program, ListsEachClassOfACycleInALibraryOnce) {
  const Program program(
      sources_of({ClassBuilder("A", "B")}, {ClassBuilder("B", "C"), ClassBuilder("C", "B")}));
  EXPECT_THAT(names(program.ancestry(*program.find("A")).all), ElementsAre("A", "B", "C"));
}

TEST(Program, RejectsAMemberThatIsDeclaredTwice) {
  EXPECT_EQ(load_error({ClassBuilder("p/A").field(0, "f", "I").field(0, "f", "J")}), "");
  EXPECT_EQ(load_error({ClassBuilder("p/A").field(0, "f", "I").field(0, "f", "I")}),
            "in.jar: p/A.class: p.A.f is declared twice");
}

TEST(Program, PrefersTheInputToLibrariesAndTheJdkToLibraries) {
  const Program program(sources_of(
      {ClassBuilder("A")}, {ClassBuilder("A"), ClassBuilder("B"), ClassBuilder("java/util/Map")}));
  EXPECT_EQ(program.find("A")->source, Source::Input);
  EXPECT_EQ(program.find("B")->source, Source::Library);
  EXPECT_EQ(program.find("java/util/Map")->source, Source::Jdk);
  EXPECT_EQ(program.find_in_input("B"), nullptr);
}

TEST(Program, KnowsThatTheJdkMayOverruleAClassOfTheInput) {
  const Program program(sources_of({ClassBuilder("A"), ClassBuilder("java/util/Map")}));
  EXPECT_FALSE(program.find("A")->has_rivals);
  EXPECT_TRUE(program.find("java/util/Map")->has_rivals);
}

class HierarchyTest : public testing::Test {
 protected:
  Type type(std::string_view name) const { return program_.types().reference(name); }

  Answer subtype(std::string_view from, std::string_view to) const {
    return is_subtype(program_, type(from), to);
  }

  bool assignable(std::string_view from, std::string_view to) const {
    return is_assignable(program_, type(from), type(to));
  }

  std::string merged(std::string_view one, std::string_view other) const {
    const Type result = merge(program_, type(one), type(other));
    EXPECT_EQ(merge(program_, type(other), type(one)), result);
    return to_string(result);
  }

  const Program program_{sources_of({
      ClassBuilder("Pet").interface(),
      ClassBuilder("Animal"),
      ClassBuilder("Cat", "Animal").implements("Pet"),
      ClassBuilder("Dog", "Animal"),
      ClassBuilder("Orphan", "Gone"),
      ClassBuilder("Stray", "Animal").implements("Lost"),
      ClassBuilder("p/Hidden").access(kSuper),
      ClassBuilder("p/Neighbour"),
  })};
};

TEST_F(HierarchyTest, AnAncestryListsClassesBeforeInterfaces) {
  const Ancestry& ancestry = program_.ancestry(*program_.find("Cat"));
  EXPECT_THAT(names(ancestry.chain()), ElementsAre("Cat", "Animal", "java/lang/Object"));
  EXPECT_THAT(names(ancestry.interfaces()), ElementsAre("Pet"));
  EXPECT_THAT(names(program_.subtypes_in_input(*program_.find("Pet"))), ElementsAre("Pet", "Cat"));
  EXPECT_THAT(program_.missing_classes(), ElementsAre("Gone", "Lost"));
}

TEST_F(HierarchyTest, SubtypingFollowsClassesAndInterfaces) {
  EXPECT_EQ(subtype("Cat", "Animal"), Answer::Yes);
  EXPECT_EQ(subtype("Cat", "Pet"), Answer::Yes);
  EXPECT_EQ(subtype("Dog", "Pet"), Answer::No);
  EXPECT_EQ(subtype("Animal", "Cat"), Answer::No);
  EXPECT_EQ(is_subtype(program_, kNull, "[I"), Answer::Yes);
  EXPECT_EQ(is_subtype(program_, kUninitializedThis, "java/lang/Object"), Answer::No);
}

TEST_F(HierarchyTest, OnlyArraysOfReferencesAreCovariant) {
  EXPECT_EQ(subtype("[[LCat;", "[[LPet;"), Answer::Yes);
  EXPECT_EQ(subtype("[[I", "[Ljava/lang/Cloneable;"), Answer::Yes);
  EXPECT_EQ(subtype("[I", "java/io/Serializable"), Answer::Yes);
  EXPECT_EQ(subtype("[I", "[Ljava/lang/Object;"), Answer::No);
  EXPECT_EQ(subtype("[B", "[Z"), Answer::No);
  EXPECT_EQ(subtype("[LCat;", "Pet"), Answer::No);
}

TEST_F(HierarchyTest, AMissingClassLeavesOpenOnlyWhatItCouldDecide) {
  EXPECT_EQ(subtype("Gone", "java/lang/Object"), Answer::Yes);
  EXPECT_EQ(subtype("Gone", "[I"), Answer::No);
  EXPECT_EQ(subtype("Orphan", "Animal"), Answer::Unknown);
  EXPECT_EQ(subtype("Stray", "Pet"), Answer::Unknown);
  EXPECT_EQ(subtype("Stray", "Cat"), Answer::No);
  EXPECT_EQ(subtype("Cat", "Gone"), Answer::No);
}

TEST_F(HierarchyTest, TheVerifierTakesAnyClassButNoArrayForAnInterface) {
  EXPECT_TRUE(assignable("Dog", "Pet"));
  EXPECT_TRUE(assignable("[LDog;", "[LPet;"));
  EXPECT_TRUE(assignable("Orphan", "Cat"));
  EXPECT_FALSE(assignable("[I", "Pet"));
  EXPECT_FALSE(assignable("Pet", "Cat"));
  EXPECT_FALSE(is_assignable(program_, kInt, kFloat));
}

TEST_F(HierarchyTest, ReferencesMergeToTheirNearestCommonSupertype) {
  EXPECT_EQ(merged("Cat", "Dog"), "Animal");
  EXPECT_EQ(merged("Cat", "Pet"), "Pet");
  EXPECT_EQ(merged("Dog", "Pet"), "java.lang.Object");
  EXPECT_EQ(merged("[[LCat;", "[[LDog;"), "Animal[][]");
  EXPECT_EQ(merged("[[I", "[[J"), "java.lang.Object[]");
  EXPECT_EQ(merged("[I", "[LCat;"), "java.lang.Object");
  EXPECT_EQ(merge(program_, kNull, type("Cat")), type("Cat"));
}

TEST_F(HierarchyTest, AMergeNeverGuesses) {
  EXPECT_EQ(merged("Orphan", "Cat"), "unknown-reference");
  EXPECT_EQ(merged("[LGone;", "[LCat;"), "unknown-reference");
  EXPECT_EQ(merged("Gone", "java/lang/Object"), "java.lang.Object");
  EXPECT_EQ(merge(program_, kInt, kFloat), kTop);
  EXPECT_EQ(merge(program_, kUninitializedThis, kNull), kTop);
}

TEST_F(HierarchyTest, APackagePrivateClassCanBeNamedOnlyInItsPackage) {
  const Class& cat = *program_.find("Cat");
  EXPECT_EQ(can_name(program_, *program_.find("p/Neighbour"), type("p/Hidden")), Answer::Yes);
  EXPECT_EQ(can_name(program_, cat, type("[[Lp/Hidden;")), Answer::No);
  EXPECT_EQ(can_name(program_, cat, type("p/Neighbour")), Answer::Yes);
  EXPECT_EQ(can_name(program_, cat, type("p/Gone")), Answer::Unknown);
}

}  // namespace
}  // namespace proxyc
