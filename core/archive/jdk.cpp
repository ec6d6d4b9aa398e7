#include "core/archive/jdk.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "core/archive/failure.h"
#include "core/archive/platform.h"
#include "core/archive/runtime_image.h"
#include "core/archive/split.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kNoLibrary = "it has no lib/modules, jmods or rt.jar";

/// A jmod is a zip behind four bytes of its own, with the classes in one folder.
class Jmod final : public Archive {
 public:
  explicit Jmod(const fs::path& path) : zip_(open_archive(path)) {
    for (std::size_t entry = 0; entry < zip_->size(); ++entry) {
      if (zip_->name(entry).starts_with(kClasses)) entries_.push_back(entry);
    }
  }

  const std::string& label() const override { return zip_->label(); }
  std::size_t size() const override { return entries_.size(); }
  Bytes read(std::size_t entry) const override { return zip_->read(entries_.at(entry)); }

  std::string_view name(std::size_t entry) const override {
    return zip_->name(entries_.at(entry)).substr(kClasses.size());
  }

  std::optional<std::size_t> find(std::string_view name) const override {
    const std::optional<std::size_t> entry = zip_->find(std::string(kClasses).append(name));
    if (!entry) return std::nullopt;
    return static_cast<std::size_t>(std::ranges::lower_bound(entries_, *entry) - entries_.begin());
  }

 private:
  static constexpr std::string_view kClasses = "classes/";

  std::unique_ptr<Archive> zip_;
  std::vector<std::size_t> entries_;
};

bool is_file(const fs::path& path) {
  std::error_code absent;
  return fs::is_regular_file(path, absent);
}

std::vector<fs::path> files_in(const fs::path& folder, std::string_view extension) {
  std::vector<fs::path> files;
  std::error_code error;
  for (fs::directory_iterator child(folder, error), end; !error && child != end;
       child.increment(error)) {
    if (child->path().extension() == extension && is_file(*child)) files.push_back(*child);
  }
  std::ranges::sort(files);
  return files;
}

/// Java 8 keeps its library in a JRE inside the JDK, and macOS wraps a JDK in a bundle.
std::optional<fs::path> library_root(const fs::path& home) {
  for (const fs::path& root :
       {home, home / "jre", home / "Contents/Home", home / "Contents/Home/jre"}) {
    if (is_file(root / "lib/modules") || is_file(root / "jmods/java.base.jmod") ||
        is_file(root / "lib/rt.jar")) {
      return root;
    }
  }
  return std::nullopt;
}

/// The version of Object's class file tells the release even where the file `release` is gone.
Jdk with_release(std::vector<std::unique_ptr<Archive>> archives) {
  constexpr std::string_view kObject = "java/lang/Object.class";
  constexpr int kVersionOfReleaseZero = 44;
  const Archive& base = *archives.front();
  const std::optional<std::size_t> entry = base.find(kObject);
  const Bytes object = entry ? base.read(*entry) : Bytes();
  if (object.size() < 8 || !as_text(object).starts_with("\xca\xfe\xba\xbe")) {
    fail_entry(base, kObject, "missing or corrupt; give another JDK with --jdk");
  }
  return {std::move(archives), (object[6] << 8 | object[7]) - kVersionOfReleaseZero};
}

Jdk open_image(const fs::path& root) {
  std::vector<std::unique_ptr<Archive>> archives;
  archives.push_back(open_runtime_image(root / "lib/modules"));
  return with_release(std::move(archives));
}

Jdk open_jmods(const fs::path& root) {
  std::vector<fs::path> files = files_in(root / "jmods", ".jmod");
  const auto base = std::ranges::find(files, root / "jmods/java.base.jmod");
  if (base == files.end()) fail_file(root / "jmods", "cannot list the folder");
  std::iter_swap(files.begin(), base);
  std::vector<std::unique_ptr<Archive>> archives(files.size());
  parallel_for(files.size(),
               [&](std::size_t index) { archives[index] = std::make_unique<Jmod>(files[index]); });
  return with_release(std::move(archives));
}

/// The boot class path of Java 8, and then its extensions.
Jdk open_boot_jars(const fs::path& root) {
  std::vector<std::unique_ptr<Archive>> archives;
  for (const char* name :
       {"rt.jar", "resources.jar", "jsse.jar", "jce.jar", "charsets.jar", "jfr.jar"}) {
    if (is_file(root / "lib" / name)) archives.push_back(open_archive(root / "lib" / name));
  }
  for (const fs::path& jar : files_in(root / "lib/ext", ".jar")) {
    archives.push_back(open_archive(jar));
  }
  return with_release(std::move(archives));
}

std::string environment_variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

fs::path find_jdk_home() {
  if (const std::string home = environment_variable("JAVA_HOME"); !home.empty()) {
    if (library_root(home)) return home;
    throw InputError("JAVA_HOME is " + home + ", which is not a JDK: " + std::string(kNoLibrary) +
                     "; correct it, or use --jdk");
  }
  const std::string path = environment_variable("PATH");
  for (const std::string_view folder : split_at_any(path, {&kPathListSeparator, 1})) {
    std::error_code absent;
    const fs::path java = fs::canonical(fs::path(folder) / kJavaLauncher, absent);
    // A version manager's shim lies in no JDK, but a real launcher may follow it on PATH.
    fs::path home = java.parent_path().parent_path();
    if (!absent && is_file(java) && library_root(home)) return home;
  }
  throw InputError("cannot find a JDK through JAVA_HOME or PATH; use --jdk to name one");
}

Jdk open_jdk(const fs::path& home) {
  const std::optional<fs::path> root = library_root(home);
  if (!root) {
    fail_file(home, "not a JDK: " + std::string(kNoLibrary) + "; use --jdk to name a JDK's home");
  }
  const bool has_jmods = is_file(*root / "jmods/java.base.jmod");
  if (is_file(*root / "lib/modules")) {
    try {
      return open_image(*root);
    } catch (const InputError&) {
      // The image's format may change in any release; that of jmods has stayed the same.
      if (!has_jmods) throw;
    }
  }
  return has_jmods ? open_jmods(*root) : open_boot_jars(*root);
}

}  // namespace proxyc
