#include "tests/core/spec/fixtures.h"

#include <fstream>
#include <random>

#include "core/archive/jdk.h"
#include "core/archive/platform.h"
#include "core/base/error.h"

namespace proxyc {

namespace fs = std::filesystem;

SpecTest::SpecTest()
    : folder_(fs::temp_directory_path() /
              ("proxyc-spec-" + std::to_string(std::random_device()()))) {
  fs::create_directories(folder_);
}

SpecTest::~SpecTest() {
  fs::remove_all(folder_);
}

std::string SpecTest::write(std::string_view name, std::string_view contents) const {
  const fs::path path = folder_ / name;
  fs::create_directories(path.parent_path());
  std::ofstream(path, std::ios::binary) << contents;
  return path.string();
}

std::string SpecTest::error_of(const std::function<void()>& action) const {
  try {
    action();
    return {};
  } catch (const InputError& error) {
    std::string text = error.what();
    const std::string prefix = (folder_ / "").string();
    for (auto at = text.find(prefix); at != std::string::npos; at = text.find(prefix)) {
      text.erase(at, prefix.size());
    }
    return text;
  }
}

const Program& sample_program() {
  static const Program program([] {
    ProgramSources sources{.input = open_archive(FIXTURE_CLASSES),
                           .jdk = open_jdk(find_jdk_home()).archives,
                           .is_frozen = [](const Class&) { return false; }};
    sources.libraries.push_back(open_archive(RUNTIME_JAR));
    return sources;
  }());
  return program;
}

int jdk_release() {
  return open_jdk(find_jdk_home()).release;
}

std::string documented_example(std::string_view file_name) {
  const std::string page(as_text(read_whole_file(SPEC_DOCS)));
  const std::size_t start = page.find("// " + std::string(file_name));
  return page.substr(start, page.find("```", start) - start);
}

}  // namespace proxyc
