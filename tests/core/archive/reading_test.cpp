#include "core/archive/manifest.h"
#include "core/archive/size_limits.h"
#include "core/base/parallel.h"
#include "tests/core/archive/fixtures.h"

namespace proxyc::test {
namespace {

std::string error_reading(const std::string& zip) {
  return input_error_of([&] { jar_of(zip)->read(0); });
}

TEST(Jar, ListsEntriesInOrderAndReadsBothMethods) {
  const auto jar =
      jar_of(make_zip({{"z", "deflated"}, {"a/", "", 0}, {"a/b", "stored", 0}, {"empty", ""}}));
  EXPECT_THAT(names_of(*jar), ElementsAre("z", "a/", "a/b", "empty"));
  EXPECT_EQ(text_of(*jar, "z"), "deflated");
  EXPECT_EQ(text_of(*jar, "a/b"), "stored");
  EXPECT_EQ(text_of(*jar, "empty"), "");
  EXPECT_FALSE(jar->find("Z"));
}

TEST(Jar, MayHaveNoEntries) {
  EXPECT_EQ(jar_of(make_zip({}))->size(), 0);
}

TEST(Jar, NamesAreUtf8WithOrWithoutTheFlag) {
  const auto jar = jar_of(make_zip({{"größe a", "1"}, {.name = "名前", .flags = 0x800}}));
  EXPECT_THAT(names_of(*jar), ElementsAre("größe a", "名前"));
}

TEST(Jar, TheLastDuplicateWins) {
  const auto jar = jar_of(make_zip({{"a", "first"}, {"a", "last"}}));
  EXPECT_EQ(jar->size(), 2);
  EXPECT_EQ(text_of(*jar, "a"), "last");
}

TEST(Jar, IsFoundBehindAScriptAndBeforePadding) {
  for (const bool adjusted : {false, true}) {
    for (const bool zip64 : {false, true}) {
      const std::string zip = make_zip({{"a", "1"}}, {"#!/bin/sh\n", adjusted, zip64, "comment"});
      EXPECT_EQ(text_of(*jar_of(zip), "a"), "1");
      EXPECT_EQ(text_of(*jar_of(zip + std::string(100, '\0')), "a"), "1");
    }
  }
}

TEST(Jar, IsNotConfusedWithAJarStoredInIt) {
  const std::string zip = make_zip({{"inner.jar", make_zip({{"a", "1"}, {"b", "2"}}), 0}});
  EXPECT_THAT(names_of(*jar_of(zip)), ElementsAre("inner.jar"));
}

TEST(Jar, ReadsFromManyThreads) {
  std::vector<ZipEntry> entries;
  for (int i = 0; i < 2000; ++i) entries.push_back({std::to_string(i), std::to_string(i * i)});
  const auto jar = jar_of(make_zip(entries));
  parallel_for(entries.size(),
               [&](std::size_t i) { EXPECT_EQ(as_text(jar->read(i)), entries[i].contents); });
}

TEST(Jar, EveryTruncationIsRefused) {
  for (const char* script : {"", "#!/bin/sh\n"}) {
    const std::string zip =
        make_zip({{"a", "1"}, {"inner.jar", make_zip({{"b", "2"}}), 0}}, {script});
    for (std::size_t size = 20; size < zip.size(); ++size) {
      EXPECT_THAT(error_reading(zip.substr(0, size)), HasSubstr("in.jar: the jar is truncated"))
          << size;
    }
  }
}

TEST(Jar, NoDamagedByteYieldsWrongContents) {
  const std::string zip = make_zip({{"a", "same"}, {"b", "same", 0}}, {.zip64 = true});
  for (std::size_t at = 0; at < zip.size(); ++at) {
    std::string damaged = zip;
    damaged[at] = static_cast<char>(~damaged[at]);
    input_error_of([&] {
      const auto jar = jar_of(damaged);
      for (std::size_t i = 0; i < jar->size(); ++i) EXPECT_EQ(as_text(jar->read(i)), "same") << at;
    });
  }
}

TEST(Jar, AWrongChecksumNamesTheEntry) {
  for (const std::uint16_t method : {0, 8}) {
    std::string zip = make_zip({{"p/A.class", "contents", method}});
    zip[zip.find("contents")] = 'C';
    EXPECT_EQ(error_reading(zip),
              "in.jar: p/A.class: corrupt: the data does not match its checksum");
  }
}

TEST(Jar, RefusesWhatTheJvmCannotRead) {
  EXPECT_THAT(error_reading(make_zip({{"a", "1", 12}})), HasSubstr("a: compressed by method 12"));
  EXPECT_THAT(error_reading(make_zip({{.name = "a", .flags = 1}})), HasSubstr("a: encrypted"));
}

TEST(Limits, AnEntryCannotInflatePastItsStatedSize) {
  EXPECT_THAT(error_reading(make_zip({{.name = "a", .contents = "long", .stated_size = 2}})),
              HasSubstr("a: corrupt: the data does not yield the stated 2 bytes"));
}

TEST(Limits, AHugeClassIsRefusedAtOpening) {
  const std::string zip = make_zip({{.name = "A.class", .stated_size = kMaxClassSize + 1}});
  EXPECT_THAT(input_error_of([&] { jar_of(zip); }), HasSubstr("over the limit of 64 MiB"));
}

TEST(Limits, TooManyLargeClassesAreRefusedAtOpening) {
  const std::string zip =
      make_zip(std::vector<ZipEntry>(33, {.name = "A.class", .stated_size = kMaxClassSize}));
  EXPECT_THAT(input_error_of([&] { jar_of(zip); }), HasSubstr("limit of 2048 MiB in all"));
}

TEST(Limits, AHugeResourceIsRefusedOnlyWhenRead) {
  const auto jar = jar_of(make_zip({{.name = "data", .stated_size = kMaxResourceSize + 1}}));
  EXPECT_THAT(input_error_of([&] { jar->read(0); }), HasSubstr("over the limit of 1024 MiB"));
}

using OpenArchive = InTemporaryFolder;

TEST_F(OpenArchive, SaysWhatWasGivenInsteadOfAJar) {
  write_all(".", {{"empty.jar", ""}, {"A.java", "class A {}"}, {"A.class", "\xca\xfe\xba\xbe"}});
  write("page.jar", "<html>");
  const auto error = [](const char* file) { return input_error_of([&] { open_archive(file); }); };
  EXPECT_EQ(error("empty.jar"), "empty.jar: not a jar: the file is empty");
  EXPECT_THAT(error("A.java"), HasSubstr("A.java: not a jar but Java source"));
  EXPECT_THAT(error("A.class"), HasSubstr("A.class: not a jar but a single class file"));
  EXPECT_EQ(error("page.jar"), "page.jar: not a jar: the file is not in zip format");
  EXPECT_EQ(error("absent.jar"), "absent.jar: cannot read: No such file or directory");
}

TEST_F(OpenArchive, AFolderListsItsFilesSorted) {
  write_all("in", {{"p/B.class", "b"}, {"é.txt", "e"}, {"A.class", "a"}, {"p.txt", ""}});
  const auto folder = open_archive("in/");
  EXPECT_THAT(names_of(*folder), ElementsAre("A.class", "p.txt", "p/B.class", "é.txt"));
  EXPECT_EQ(text_of(*folder, "é.txt"), "e");
  EXPECT_FALSE(folder->find("p"));
}

TEST_F(OpenArchive, AFolderFollowsLinksButNotInCircles) {
  write_all(".", {{"in/p/A.class", "a"}, {"other/B.class", "b"}});
  fs::create_symlink("../other", "in/q");
  fs::create_symlink("..", "in/p/up");
  fs::create_symlink("nowhere", "in/dangling");
  EXPECT_THAT(names_of(*open_archive("in")), ElementsAre("p/A.class", "q/B.class"));
}

TEST(Manifest, JoinsContinuationLinesWithAnyLineEnding) {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    const std::string text = "Main-Class: a." + end + " Main" + end + "Other: x" + end + " y" + end;
    const auto jar = jar_of(make_zip({{"meta-inf/manifest.mf", text}}));
    EXPECT_EQ(manifest_attribute(*jar, "main-class"), "a.Main");
    EXPECT_EQ(manifest_attribute(*jar, "Main"), std::nullopt);
  }
}

TEST(Manifest, IgnoresLaterSectionsAndAnUnfinishedLine) {
  for (const char* text : {"A: 1\n\nName: x\nB: 2\n", "A: 1\nB: 2"}) {
    const auto jar = jar_of(make_zip({{"META-INF/MANIFEST.MF", text}}));
    EXPECT_EQ(manifest_attribute(*jar, "A"), "1");
    EXPECT_EQ(manifest_attribute(*jar, "B"), std::nullopt);
  }
  EXPECT_EQ(manifest_attribute(*jar_of(make_zip({})), "A"), std::nullopt);
}

TEST(Manifest, SignaturesLieDirectlyInMetaInf) {
  const auto jar = jar_of(make_zip({{"META-INF/MANIFEST.MF"},
                                    {"META-INF/A.SF"},
                                    {"meta-inf/a.rsa"},
                                    {"META-INF/SIG-A"},
                                    {"META-INF/keys/A.RSA"},
                                    {"A.SF"},
                                    {"META-INF/SIG-notes.html"}}));
  EXPECT_THAT(signature_entries(*jar), ElementsAre(1, 2, 3));
}

}  // namespace
}  // namespace proxyc::test
