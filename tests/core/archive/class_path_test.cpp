#include "core/archive/class_path.h"

#include "core/archive/multi_release.h"
#include "tests/core/archive/fixtures.h"

namespace proxyc::test {
namespace {

class ClassPathTest : public InTemporaryFolder {
 protected:
  static void write_jar(const fs::path& file, const std::string& class_path = "") {
    write(file, make_zip({{"META-INF/MANIFEST.MF", "Class-Path: " + class_path + "\n"}}));
  }

  static std::vector<std::string> labels(const ClassPath& class_path) {
    const std::string here = fs::current_path().string() + '/';
    std::vector<std::string> labels;
    for (const auto& archive : class_path.archives) {
      labels.push_back(
          archive->label().substr(archive->label().starts_with(here) ? here.size() : 0));
    }
    return labels;
  }
};

TEST_F(ClassPathTest, KeepsOrderOpensEachOnceAndListsTheMissing) {
  write_jar("a b.jar");
  write("classes/A.class", "");
  const ClassPath path = open_class_path({"classes:no.jar:a b.jar", "./classes/:no/*:no.jar:"});
  EXPECT_THAT(labels(path), ElementsAre("classes", "a b.jar", "."));
  EXPECT_THAT(path.missing, ElementsAre("no.jar", "no/*"));
}

TEST_F(ClassPathTest, AStarStandsForTheJarsDirectlyInAFolder) {
  for (const char* file : {"lib/b.jar", "lib/a.JAR", "lib/c.zip", "lib/d.Jar", "lib/e/f.jar"}) {
    write_jar(file);
  }
  write_jar("top.jar");
  EXPECT_THAT(labels(open_class_path({"lib/*:*"})),
              ElementsAre("lib/a.JAR", "lib/b.jar", "top.jar"));
}

TEST_F(ClassPathTest, FollowsManifestsDepthFirstWithoutCycles) {
  write_jar("a.jar", "lib/b.jar  d.jar");
  write_jar("lib/b.jar", "c.jar ../a.jar");
  for (const char* file : {"lib/c.jar", "d.jar", "e.jar"}) write_jar(file);
  EXPECT_THAT(labels(open_class_path({"a.jar:e.jar"})),
              ElementsAre("a.jar", "lib/b.jar", "lib/c.jar", "d.jar", "e.jar"));
}

TEST_F(ClassPathTest, ManifestElementsAreUrls) {
  write_jar("a.jar",
            "b%20c.jar with/ without other:x.jar file://" + fs::absolute("d.jar").string());
  for (const char* file : {"b c.jar", "d.jar", "with/x", "without/x"}) write_jar(file);
  const ClassPath path = open_class_path({"a.jar"});
  EXPECT_THAT(labels(path), ElementsAre("a.jar", "b c.jar", "with/", "d.jar"));
  EXPECT_THAT(path.missing, ElementsAre(testing::EndsWith("/without")));
}

TEST_F(ClassPathTest, AManifestIsRelativeToTheTargetOfALink) {
  write_jar("real/a.jar", "b.jar");
  write_jar("real/b.jar");
  fs::create_symlink("real/a.jar", "link.jar");
  EXPECT_THAT(labels(open_class_path({"link.jar"})), ElementsAre("link.jar", "real/b.jar"));
}

TEST_F(ClassPathTest, ACorruptLibraryIsAnError) {
  write("bad.jar", "PK");
  EXPECT_THAT(input_error_of([] { open_class_path({"bad.jar"}); }), HasSubstr("bad.jar: the jar"));
}

TEST_F(ClassPathTest, SkipsWhatIsNoArchive) {
  write("a.pom", "<project/>");
  write("empty.jar", "");
  write_jar("b.jar", "a.pom empty.jar");
  const ClassPath path = open_class_path({"a.pom:b.jar"});
  EXPECT_THAT(labels(path), ElementsAre("b.jar"));
  EXPECT_THAT(path.skipped, ElementsAre("a.pom", testing::EndsWith("/empty.jar")));
  EXPECT_THAT(path.missing, IsEmpty());
}

TEST(MultiRelease, EachReleaseFindsTheNewestVersionThatItMayLoad) {
  const std::string zip = make_zip({{"META-INF/MANIFEST.MF", "Multi-Release: true\n"},
                                    {"META-INF/versions/11/A.class", "11"},
                                    {"META-INF/versions/8/A.class", "8"},
                                    {"META-INF/versions/9/META-INF/services/A", ""},
                                    {"A.class", "base"}});
  const std::map<int, std::string> expected = {{8, "base"}, {9, "8"}, {11, "11"}, {25, "11"}};
  for (const auto& [release, text] : expected) {
    const std::unique_ptr<Archive> jar = for_release(jar_of(zip), release);
    EXPECT_EQ(text_of(*jar, "A.class"), text);
    EXPECT_FALSE(jar->find("META-INF/services/A"));
  }
}

TEST_F(ClassPathTest, DependenciesLeaveOutTheInputItself) {
  write_jar("in.jar", "a.jar");
  write_jar("a.jar", "in.jar");
  EXPECT_THAT(labels(open_dependencies(*open_archive("in.jar"))), ElementsAre("a.jar"));
}

TEST_F(ClassPathTest, NestedJarsOutliveTheInput) {
  const std::string library = make_zip({{"A.class", "a"}});
  const ClassPath path = open_dependencies(*jar_of(make_zip({{"BOOT-INF/lib/a.jar", library, 0},
                                                             {"WEB-INF/lib/b.jar", library},
                                                             {"WEB-INF/lib/deeper/c.jar", library},
                                                             {"WEB-INF/lib/._b.jar", "junk"},
                                                             {"d.jar", library}})));
  ASSERT_THAT(labels(path), ElementsAre("in.jar!/BOOT-INF/lib/a.jar", "in.jar!/WEB-INF/lib/b.jar"));
  EXPECT_EQ(text_of(*path.archives[1], "A.class"), "a");
}

}  // namespace
}  // namespace proxyc::test
