#include "core/archive/jdk.h"

#include <algorithm>
#include <cstdlib>

#include "tests/core/archive/fixtures.h"

namespace proxyc::test {
namespace {

using namespace std::string_literals;

constexpr const char* kObject = "java/lang/Object.class";

std::string class_of_release(int release) {
  return "\xca\xfe\xba\xbe\0\0\0"s + static_cast<char>(44 + release);
}

std::optional<fs::path> jdk_25() {
  if (const char* home = std::getenv("PROXYC_JDK25")) return home;
  std::error_code absent;
  for (const fs::path& home : fs::directory_iterator("/usr/lib/jvm", absent)) {
    if (home.filename().string().find("25") != std::string::npos) return home;
  }
  return std::nullopt;
}

std::string text_in(const Jdk& jdk, std::string_view name) {
  for (const auto& archive : jdk.archives) {
    if (archive->find(name)) return text_of(*archive, name);
  }
  return "no such entry";
}

enum class Order { little, big };

/// An image that holds Object alone, so that its hash table has one slot.
std::string make_image(Order order, const std::string& compression) {
  const auto number = [&](std::uint64_t value, int size = 4) {
    std::string digits = little_endian(value, size);
    if (order == Order::big) std::ranges::reverse(digits);
    return digits;
  };
  std::string strings(1, '\0');
  const auto intern = [&](const std::string& text) {
    strings += text + '\0';
    return strings.size() - text.size() - 1;
  };
  const auto attribute = [](int kind, std::size_t value) {
    return std::string{static_cast<char>(kind << 3), static_cast<char>(value)};
  };

  std::string data = class_of_release(21);
  std::string location = attribute(7, data.size());
  int kind = 0;
  for (const char* part : {"java.base", "java/lang", "Object", "class"}) {
    location += attribute(++kind, intern(part));
  }
  if (!compression.empty()) {
    const std::string zlib = "\x78\x01" + literal_deflate(data) + "\x15\x9d\x03\x82";
    data = number(0xcafefafa) + number(zlib.size(), 8) + number(data.size(), 8) +
           number(intern(compression)) + number(0) + '\1' + zlib;
    location += attribute(6, data.size());
  }
  location += '\0';
  return number(0xcafedada) + number(0x10000) + number(0) + number(1) + number(1) +
         number(location.size()) + number(strings.size()) + number(0xffffffff) + number(0) +
         location + strings + data;
}

void expect_every_class_is_found(const Jdk& jdk) {
  ASSERT_EQ(jdk.archives.size(), 1);
  const Archive& image = *jdk.archives[0];
  std::size_t classes = 0;
  for (std::size_t entry = 0; entry < image.size(); ++entry) {
    const std::string_view name = image.name(entry);
    if (!name.ends_with(".class") || name == "module-info.class") continue;
    ASSERT_EQ(image.find(name), entry) << name;
    if (++classes % 50 != 0) continue;
    ASSERT_TRUE(as_text(image.read(entry)).starts_with("\xca\xfe\xba\xbe")) << name;
  }
  EXPECT_GT(classes, 5000);
  for (const char* name : {"java/lang/No.class", "java/sql/No.class", "no/No.class", "No", ""}) {
    EXPECT_FALSE(image.find(name)) << name;
  }
}

using JdkTest = InTemporaryFolder;

TEST_F(JdkTest, FindsEveryClassInTheInstalledImage) {
  const std::optional<fs::path> home = installed_jdk();
  if (!home || !fs::exists(*home / "lib/modules")) GTEST_SKIP() << "needs JDK 9 or later";
  expect_every_class_is_found(open_jdk(*home));
}

TEST_F(JdkTest, FindsEveryClassInJdk25) {
  const std::optional<fs::path> home = jdk_25();
  if (!home) GTEST_SKIP() << "needs JDK 25; set PROXYC_JDK25 to its home";
  const Jdk jdk = open_jdk(*home);
  EXPECT_EQ(jdk.release, 25);
  expect_every_class_is_found(jdk);
}

TEST_F(JdkTest, JmodsAloneAgreeWithTheImage) {
  const std::optional<fs::path> home = installed_jdk();
  if (!home || !fs::exists(*home / "jmods")) GTEST_SKIP() << "needs a JDK with jmods";
  fs::create_symlink(*home / "jmods", "jmods");
  const Jdk jmods = open_jdk(".");
  const Jdk image = open_jdk(*home);
  EXPECT_EQ(jmods.release, image.release);
  for (const char* name : {kObject, "java/sql/Date.class", "java/util/Map$Entry.class"}) {
    EXPECT_THAT(text_in(jmods, name), testing::StartsWith("\xca\xfe"));
    EXPECT_EQ(text_in(jmods, name), text_in(image, name));
  }
}

TEST_F(JdkTest, ReadsImagesOfBothByteOrdersCompressedOrNot) {
  for (const Order order : {Order::little, Order::big}) {
    for (const char* compression : {"", "zip"}) {
      write("lib/modules", make_image(order, compression));
      const Jdk jdk = open_jdk(".");
      EXPECT_THAT(names_of(*jdk.archives[0]), ElementsAre(kObject));
      EXPECT_EQ(text_in(jdk, kObject), class_of_release(21));
    }
  }
}

TEST_F(JdkTest, ADamagedImageIsReadWithinItsBounds) {
  const std::string image = make_image(Order::little, "zip");
  for (std::size_t at = 0; at < image.size(); ++at) {
    write("lib/modules", image.substr(0, at));
    EXPECT_THAT(input_error_of([] { open_jdk("."); }), HasSubstr("truncated or corrupt")) << at;

    std::string damaged = image;
    damaged[at] = static_cast<char>(~damaged[at]);
    write("lib/modules", damaged);
    input_error_of([&] { EXPECT_EQ(open_jdk(".").release, 21) << at; });
  }
}

TEST_F(JdkTest, AnUnsupportedImageGivesWayToJmods) {
  write("lib/modules", make_image(Order::little, "compact-cp"));
  EXPECT_THAT(input_error_of([] { open_jdk("."); }), HasSubstr("'compact-cp' is not supported"));

  write("jmods/java.base.jmod",
        make_zip({{"bin/java"}, {"classes/"s + kObject, class_of_release(11)}}, {"JM\1\0"s}));
  const Jdk jdk = open_jdk(".");
  EXPECT_EQ(jdk.release, 11);
  EXPECT_THAT(names_of(*jdk.archives[0]), ElementsAre(kObject));
}

TEST_F(JdkTest, OpensJava8AsAJdkOrAJre) {
  write("jre/lib/rt.jar", make_zip({{kObject, class_of_release(8)}}));
  write("jre/lib/jce.jar", make_zip({{"Cipher.class", "c"}}));
  write("jre/lib/ext/zipfs.jar", make_zip({{"ZipPath.class", "z"}}));
  for (const char* home : {".", "jre"}) {
    const Jdk jdk = open_jdk(home);
    EXPECT_EQ(jdk.release, 8);
    EXPECT_EQ(text_in(jdk, "Cipher.class"), "c");
    EXPECT_EQ(text_in(jdk, "ZipPath.class"), "z");
  }
}

TEST_F(JdkTest, JavaHomeComesBeforePathWhoseLinksAreFollowed) {
  write_all(".", {{"a/lib/modules", ""}, {"b/lib/modules", ""}, {"b/bin/java", ""}});
  write("shims/java", "");
  fs::create_directory("links");
  fs::create_symlink("../b/bin/java", "links/java");
  const ScopedVariable path("PATH", "absent:shims:links");
  const ScopedVariable home("JAVA_HOME", "a");
  EXPECT_EQ(find_jdk_home(), "a");
  const ScopedVariable no_home("JAVA_HOME", std::nullopt);
  EXPECT_EQ(find_jdk_home(), fs::canonical("b"));
}

TEST_F(JdkTest, WithoutAJdkTheMessageNamesTheOption) {
  const ScopedVariable path("PATH", "absent");
  const ScopedVariable home("JAVA_HOME", "wrong");
  EXPECT_THAT(input_error_of(find_jdk_home), testing::ContainsRegex("JAVA_HOME is wrong.*--jdk"));
  const ScopedVariable no_home("JAVA_HOME", "");
  EXPECT_THAT(input_error_of(find_jdk_home), HasSubstr("use --jdk"));
  EXPECT_THAT(input_error_of([] { open_jdk("wrong"); }), HasSubstr("wrong: not a JDK"));
}

}  // namespace
}  // namespace proxyc::test
