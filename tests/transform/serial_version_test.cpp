#include "transform/serial_version.h"

#include <gtest/gtest.h>

#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

constexpr std::string_view kSerializable = "java/io/Serializable";

std::int64_t default_of(const Bytes& bytes) {
  const Types types;
  return default_serial_version(Class(bytes, Source::Input, types));
}

/// The value of the field that pinning adds, if it adds one.
std::optional<std::int64_t> pinned(const Bytes& bytes) {
  const Program program(sources_of({bytes}));
  const Class& original = *program.classes().front();
  ClassEditor editor(original);
  pin_serial_version(program, original, editor);
  const Class edited(editor.write(), Source::Input, program.types());
  if (edited.fields.size() == original.fields.size()) return std::nullopt;
  const Attribute& value = edited.field("serialVersionUID", "J")->info->attributes.at(0);
  return edited.file.pool.number(ByteReader(value.contents, "ConstantValue").u2());
}

// The numbers are what the JDK's `serialver` prints for javac's classes of these shapes.

TEST(DefaultSerialVersion, OfAnEmptyClassIsTheJdks) {
  EXPECT_EQ(
      default_of(
          ClassBuilder("p/Empty").access(kSuper).implements(kSerializable).method(0, "<init>")),
      -2733020720143952530);
}

TEST(DefaultSerialVersion, SortsMembersAndLeavesOutThoseThatTheJdkDoes) {
  EXPECT_EQ(default_of(ClassBuilder("p/Full")
                           .access(kSuper | kAbstract)
                           .implements("java/lang/Cloneable")
                           .implements(kSerializable)
                           .field(kStatic, "z", "Ljava/lang/Object;")
                           .field(kPrivate | kStatic, "hidden", "I")
                           .field(kPrivate | kTransient, "skipped", "I")
                           .field(kPrivate | kVolatile, "kept", "J")
                           .field(kPublic | kTransient, "a", "Ljava/lang/String;")
                           .method(kPrivate, "secret")
                           .method(kPublic | kSynchronized | kVarargs, "b", "([I)V")
                           .method(kPublic | kAbstract, "b")
                           .method(kStatic | kNative, "a", "()Ljava/lang/Object;")
                           .method(kProtected, "<init>", "(Ljava/lang/String;)V")
                           .method(kPrivate, "<init>")
                           .method(kStatic, "<clinit>")),
            -8968160956764018777);
}

TEST(DefaultSerialVersion, CountsAnInterfaceAsAbstractOnlyIfItHasMethods) {
  EXPECT_EQ(
      default_of(ClassBuilder("p/Marker").access(kInterface | kAbstract).implements(kSerializable)),
      -7305290129390210578);
  EXPECT_EQ(default_of(ClassBuilder("p/Task")
                           .access(kInterface | kAbstract)
                           .implements(kSerializable)
                           .method(kPublic | kAbstract, "run")),
            -2439557585471177420);
}

TEST(DefaultSerialVersion, TakesTheModifiersOfANestedClassFromInnerClasses) {
  ClassBuilder inner("p/Outer$Inner");
  ByteWriter table;
  table.u2(1);
  table.u2(inner.pool().class_ref("p/Outer$Inner"));
  table.u2(inner.pool().class_ref("p/Outer"));
  table.u2(inner.pool().utf8("Inner"));
  table.u2(kProtected | kStatic | kFinal);
  EXPECT_EQ(default_of(inner.access(kPublic | kFinal | kSuper)
                           .implements(kSerializable)
                           .method(kProtected, "<init>")
                           .attribute("InnerClasses", table.finish())),
            7709200563222032890);
}

TEST(PinnedSerialVersion, IsTheDefaultOfAnyClassThatMayBeSerializable) {
  const Bytes serializable = ClassBuilder("A").implements(kSerializable);
  const Bytes orphan = ClassBuilder("A", "Gone");
  EXPECT_EQ(pinned(serializable), default_of(serializable));
  EXPECT_EQ(pinned(orphan), default_of(orphan));
}

TEST(PinnedSerialVersion, IsLeftOutWhereNewMembersChangeNothing) {
  EXPECT_EQ(pinned(ClassBuilder("A")), std::nullopt);
  EXPECT_EQ(pinned(ClassBuilder("A", "java/lang/Enum")), std::nullopt);
  EXPECT_EQ(pinned(ClassBuilder("A", "java/lang/Record").implements(kSerializable)), std::nullopt);
  EXPECT_EQ(pinned(ClassBuilder("A", "Gone").field(kStatic | kFinal, "serialVersionUID", "J")),
            std::nullopt);
}

TEST(PinnedSerialVersion, IsImpossibleIfAFieldThatSerializationIgnoresHasTheName) {
  EXPECT_THROW(pinned(ClassBuilder("A", "Gone").field(kStatic, "serialVersionUID", "J")),
               LimitExceeded);
}

}  // namespace
}  // namespace proxyc
