// Jars that the JVM reads, and that libzip by itself would refuse, misread or change.

#include "core/archive/deflate.h"
#include "core/archive/jar_writer.h"
#include "tests/core/archive/fixtures.h"

namespace proxyc::test {
namespace {

using namespace std::string_literals;
using testing::EndsWith;
using testing::StartsWith;

constexpr std::uint16_t kUtf8 = 0x800;

std::string rewritten(const std::string& zip, const Changes& changes = {.added = {{"new", {}}}}) {
  const Jar jar("in.jar", {as_bytes(zip)}, {});
  return std::string(as_text(rewrite_jar(jar, output_entries(jar, changes))));
}

std::string field(std::uint16_t id, const std::string& data) {
  return little_endian(id, 2) + little_endian(data.size(), 2) + data;
}

/// The entry is read under its name, and is there again after it was copied or replaced.
void expect_to_survive(const ZipEntry& entry) {
  const std::string zip = make_zip({entry});
  EXPECT_EQ(text_of(*jar_of(zip), entry.name), entry.contents);
  EXPECT_EQ(text_of(*jar_of(rewritten(zip)), entry.name), entry.contents);
  const std::string out = rewritten(zip, {.replaced = {{0, bytes("other")}}});
  EXPECT_EQ(text_of(*jar_of(out), entry.name), "other");
  EXPECT_EQ(out.substr(6, 2), little_endian(entry.flags, 2));
  EXPECT_EQ(out.substr(30, entry.name.size()), entry.name);
}

TEST(ZipFidelity, ANameKeepsItsBytesAndItsMark) {
  for (const std::string& name : {"plain"s, "größe"s, "caf\x82"s, "a\0b"s, "é\1"s, ""s}) {
    for (const std::uint16_t flags : {std::uint16_t{0}, kUtf8}) {
      SCOPED_TRACE(name);
      expect_to_survive({.name = name, .contents = "1", .comment = "\xe9", .flags = flags});
    }
  }
}

TEST(ZipFidelity, AnAddedNameKeepsItsBytes) {
  const Changes changes{.added = {{"a\0b"s, {}}, {"caf\x82", {}}, {"名前", {}}}};
  EXPECT_THAT(names_of(*jar_of(rewritten(make_zip({}), changes))),
              ElementsAre("a\0b"s, "caf\x82", "名前"));
}

TEST(ZipFidelity, AnAddedNameThatIsTooLongIsRefused) {
  const Changes changes{.added = {{std::string(0x10001, 'n'), {}}}};
  EXPECT_THAT(input_error_of([&] { rewritten(make_zip({}), changes); }),
              EndsWith("cannot put in a jar: its name or extra field is too long"));
}

TEST(ZipFidelity, AUnicodePathFieldDoesNotRenameItsEntry) {
  const std::string path = '\1' + little_endian(checksum(as_bytes("A.class")), 4) + "Other.class";
  expect_to_survive({.name = "A.class", .contents = "1", .extra = field(0x7075, path)});
}

TEST(ZipFidelity, ABrokenExtraFieldIsNoObstacle) {
  const std::string whole = field(0xcafe, "ok");
  for (const std::string& broken : {"x"s, "\0\0"s, field(7, "cut short").substr(0, 6)}) {
    const ZipEntry entry{.name = "a", .contents = "1", .extra = whole + broken};
    expect_to_survive(entry);
    EXPECT_THAT(rewritten(make_zip({entry})), HasSubstr("a" + whole));
  }
}

TEST(ZipFidelity, ABrokenExtraFieldThatReachesIntoAnotherEntryIsRefused) {
  std::string zip = make_zip({{"a", "1", 0}, {"b", "2", 0}});
  zip[28] = 33;
  EXPECT_EQ(input_error_of([&] { rewritten(zip); }),
            "in.jar: b: corrupt: it overlaps other entries");
}

TEST(ZipFidelity, AZip64FieldMayHoldMoreThanIsNeeded) {
  const std::string values = little_endian(1, 8) + little_endian(99, 8);
  expect_to_survive(
      {.name = "a", .contents = "1", .stated_size = 0xffffffff, .extra = field(1, values)});
}

TEST(ZipFidelity, TheLargestSizeOfFourBytesIsCopiedRightOrRefused) {
  const std::string zip = make_zip(
      {{.name = "a", .stated_size = 0xffffffff, .extra = field(1, little_endian(0xffffffff, 8))}});
  std::string out;
  const std::string error = input_error_of([&] { out = rewritten(zip); });
  if (out.empty()) {
    EXPECT_THAT(error, StartsWith("in.jar: cannot make a jar of it: "));
  } else {
    EXPECT_EQ(jar_of(out)->info(0).size, 0xffffffff);
  }
}

TEST(ZipFidelity, AnEmptyJarStoredInsideIsNotTakenForTheWhole) {
  std::string zip = make_zip({{"a", "1"}, {"empty.jar", make_zip({}), 0}});
  // Of two end records libzip prefers one whose entries agree with their local headers.
  zip[12] = 'x';
  EXPECT_EQ(text_of(*jar_of(zip), "a"), "1");
  EXPECT_THAT(names_of(*jar_of(rewritten(zip))), ElementsAre("a", "empty.jar", "new"));
}

TEST(ZipFidelity, DuplicatesStayAndEachMayBeReplaced) {
  const std::string zip = make_zip({{"a", "1"}, {"a", "2"}, {"a", "3"}});
  const auto jar = jar_of(rewritten(zip, {.replaced = {{1, bytes("two")}}}));
  ASSERT_THAT(names_of(*jar), ElementsAre("a", "a", "a"));
  EXPECT_EQ(as_text(jar->read(0)), "1");
  EXPECT_EQ(as_text(jar->read(1)), "two");
  EXPECT_EQ(text_of(*jar, "a"), "3");
  EXPECT_THAT(names_of(*jar_of(rewritten(zip, {.added = {{"a", {}}}, .removed = {2}}))),
              ElementsAre("a"));
}

TEST(ZipFidelity, EntriesThatCannotBeReadAreStillCopied) {
  const auto jar = jar_of(rewritten(
      make_zip({{"bzip2", "1", 12}, {.name = "secret", .contents = "2", .flags = 1 | 8}})));
  EXPECT_THAT(input_error_of([&] { jar->read(0); }), HasSubstr("compressed by method 12"));
  EXPECT_THAT(input_error_of([&] { jar->read(1); }), HasSubstr("encrypted"));
}

TEST(ZipFidelity, AnEntryWithoutItsLocalHeaderIsRefused) {
  std::string zip = make_zip({{"a", "1"}});
  zip[2] = 'x';
  const std::string expected = "in.jar: a: corrupt: the data is not where the jar says it is";
  EXPECT_EQ(input_error_of([&] { jar_of(zip)->read(0); }), expected);
  EXPECT_EQ(input_error_of([&] { rewritten(zip); }), expected);
}

TEST(ZipFidelity, TheCommentMayBeInAnyEncodingAndOutlivesTheLastEntry) {
  const std::string zip = make_zip({{"a", "1"}}, {.comment = "caf\x82"});
  EXPECT_THAT(rewritten(zip), EndsWith("caf\x82"));
  EXPECT_EQ(rewritten(zip, {.removed = {0}}), make_zip({}, {.comment = "caf\x82"}));
}

TEST(ZipFidelity, OffsetsCountTheScriptOnceAnEntryNeedsZip64) {
  const ZipEntry huge{
      .name = "huge", .stated_size = 0xffffffff, .extra = field(1, little_endian(5ULL << 30, 8))};
  const std::string out = rewritten(make_zip({huge}, {"#!/bin/sh\n"}));
  EXPECT_EQ(Jar("out.jar", {as_bytes(out)}, {}).layout().origin, 0);
}

}  // namespace
}  // namespace proxyc::test
