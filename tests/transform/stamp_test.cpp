#include "transform/stamp.h"

#include <gmock/gmock.h>

#include "tests/support/class_builder.h"

namespace proxyc {
namespace {

using testing::HasSubstr;

std::string staleness(const std::vector<Bytes>& classes) {
  ProgramSources sources = sources_of(classes);
  sources.is_frozen = is_stamped;
  const Program program(std::move(sources));
  return input_error([&] { reject_stale_classes(program); });
}

/// `User` is stamped as relying on itself and on `Used`, which extends `Base`.
class StampTest : public testing::Test {
 protected:
  enum class Scope { Named, WholeInput };

  Bytes stamped_user(Scope scope) const {
    const Program program(sources_of({ClassBuilder("User"), used_, base_}));
    const Class& user = *program.find("User");
    const Dependencies dependencies = scope == Scope::Named
                                          ? Dependencies{.classes = {&user, program.find("Used")}}
                                          : Dependencies{.is_whole_input = true};
    ClassEditor editor(user);
    add_stamp(editor, dependencies);
    Bytes bytes = editor.write();
    Checksums checksums(program, [&](ClassId id) { return id == user.id ? bytes : ByteView(); });
    fill_in_checksum(bytes, checksums.of(dependencies));
    return bytes;
  }

  const Bytes base_ = ClassBuilder("Base");
  const Bytes used_ = ClassBuilder("Used", "Base");
  const Bytes user_ = stamped_user(Scope::Named);
};

TEST_F(StampTest, MarksOnlyTheClassThatHasIt) {
  const Types types;
  EXPECT_TRUE(is_stamped(Class(user_, Source::Input, types)));
  EXPECT_FALSE(is_stamped(Class(used_, Source::Input, types)));
}

TEST_F(StampTest, StaysCurrentInAnyOrderAndAmongOtherClasses) {
  EXPECT_EQ(staleness({base_, ClassBuilder("Other"), used_, user_}), "");
}

TEST_F(StampTest, GoesStaleWhenADependencyOrItsSuperclassChanges) {
  const auto is_stale = HasSubstr("in.jar: User.class: it was rewritten together with");
  EXPECT_THAT(staleness({user_, ClassBuilder("Used", "Base").field(0, "f", "I"), base_}), is_stale);
  EXPECT_THAT(staleness({user_, used_, ClassBuilder("Base").field(0, "f", "I")}), is_stale);
  EXPECT_THAT(staleness({user_, base_}), is_stale);
}

TEST_F(StampTest, OfAWholeProgramGoesStaleWhenAClassIsAdded) {
  const Bytes user = stamped_user(Scope::WholeInput);
  EXPECT_EQ(staleness({base_, used_, user}), "");
  EXPECT_THAT(staleness({base_, used_, user, ClassBuilder("Other")}), HasSubstr("changed since"));
}

TEST(Stamp, OfANewerFormatOrCutShortIsAnInputError) {
  const auto with_stamp = [](Bytes contents) {
    return staleness({ClassBuilder("A").attribute("dev.proxyc.Rewritten", std::move(contents))});
  };
  EXPECT_THAT(with_stamp({0, 2}), HasSubstr("newer release"));
  EXPECT_THAT(with_stamp({0, 1, 0, 0, 0}), HasSubstr("ends too soon"));
}

}  // namespace
}  // namespace proxyc
