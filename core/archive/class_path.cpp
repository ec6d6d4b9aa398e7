#include "core/archive/class_path.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <charconv>
#include <set>
#include <utility>

#include "core/archive/ascii.h"
#include "core/archive/folder.h"
#include "core/archive/jar.h"
#include "core/archive/manifest.h"
#include "core/archive/platform.h"
#include "core/archive/size_limits.h"
#include "core/archive/split.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

/// `java` leaves the order to the file system; sorting makes it the same everywhere.
std::vector<fs::path> jars_in(const fs::path& folder) {
  std::vector<fs::path> jars;
  std::error_code error;
  for (fs::directory_iterator child(folder.empty() ? "." : folder, error), end;
       !error && child != end; child.increment(error)) {
    const fs::path name = child->path().filename();
    if (name.string().ends_with(".jar") || name.string().ends_with(".JAR")) {
      jars.push_back(folder / name);
    }
  }
  std::ranges::sort(jars);
  return jars;
}

std::string decode_percents(std::string_view url) {
  std::string text;
  for (std::size_t at = 0; at < url.size(); ++at) {
    const char* digits = url.data() + at + 1;
    unsigned char byte = 0;
    if (url[at] == '%' && at + 2 < url.size() &&
        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      text += static_cast<char>(byte);
      at += 2;
    } else {
      text += url[at];
    }
  }
  return text;
}

/// An element of Class-Path is a URL, relative to the jar. The JVM ignores all but local files.
std::optional<fs::path> resolve_url(const fs::path& jar, std::string_view url) {
  if (starts_with_ignoring_case(url, "file:")) {
    url.remove_prefix(5);
  } else if (url.find(':') < url.find('/')) {
    return std::nullopt;
  }
  if (url.starts_with("//")) {
    const std::string_view host = url.substr(2, url.find('/', 2) - 2);
    if (!host.empty() && !equals_ignoring_case(host, "localhost")) return std::nullopt;
    url.remove_prefix(2 + host.size());
  }
  return (jar.parent_path() / decode_percents(url)).lexically_normal();
}

/// Where a jar's Class-Path starts from: `java` resolves the links of what is on its command line,
/// but not of what a manifest names.
enum class NamedBy { user, manifest };

class Search {
 public:
  ClassPath result;

  void add_element(const fs::path& element) {
    std::error_code absent;
    if (element.filename() != "*" || fs::exists(element, absent)) {
      add(element.empty() ? "." : element, NamedBy::user);
    } else if (element.has_parent_path() && !fs::is_directory(element.parent_path(), absent)) {
      add_missing(element);
    } else {
      for (const fs::path& jar : jars_in(element.parent_path())) add(jar, NamedBy::user);
    }
  }

  void add_manifest_of_input(const Archive& input) {
    std::error_code error;
    const fs::path real = fs::canonical(input.path(), error);
    if (error || fs::is_directory(real, error)) return;
    seen_.insert(real);
    add_manifest(input, real);
    follow_manifests();
  }

 private:
  void add(const fs::path& path, NamedBy named_by) {
    open(path, named_by);
    follow_manifests();
  }

  /// Depth first, as the JVM searches.
  void follow_manifests() {
    while (!named_.empty()) {
      const fs::path next = std::move(named_.back());
      named_.pop_back();
      open(next, NamedBy::manifest);
    }
  }

  void open(const fs::path& path, NamedBy named_by) {
    std::error_code error;
    const fs::path real = fs::canonical(path, error);
    const bool folder = !error && fs::is_directory(real, error);
    // A URL without a slash at the end names a jar, so the JVM finds nothing in such a folder.
    if (error || (folder && named_by == NamedBy::manifest && path.has_filename())) {
      return add_missing(path);
    }
    if (!seen_.insert(real).second) return;
    if (folder) return result.archives.push_back(open_folder(path, Unreadable::skip));

    SharedBytes file = fs::is_regular_file(real, error) ? map_file(path) : SharedBytes();
    if (!is_zip(file.view)) return result.skipped.push_back(path.string());
    result.archives.push_back(std::make_unique<Jar>(path.string(), std::move(file), path));
    add_manifest(*result.archives.back(), named_by == NamedBy::user ? real : path);
  }

  void add_manifest(const Archive& jar, const fs::path& location) {
    const std::string urls = manifest_attribute(jar, "Class-Path").value_or("");
    const std::ptrdiff_t earlier = std::ssize(named_);
    for (const std::string_view url : split_at_any(urls, " \t\f")) {
      if (url.empty()) continue;
      if (const auto path = resolve_url(location, url)) named_.push_back(*path);
    }
    std::reverse(named_.begin() + earlier, named_.end());
  }

  void add_missing(const fs::path& path) {
    if (missing_.insert(path).second) result.missing.push_back(path.string());
  }

  std::vector<fs::path> named_;  // By manifests, and not yet opened. The next is the last.
  std::set<fs::path> seen_;
  std::set<fs::path> missing_;
};

bool is_nested_library(std::string_view name) {
  const std::string_view folder = name.substr(0, name.rfind('/') + 1);
  return ends_with_ignoring_case(name, ".jar") && !name.substr(folder.size()).starts_with("._") &&
         (folder == "BOOT-INF/lib/" || folder == "WEB-INF/lib/" ||
          folder == "WEB-INF/lib-provided/");
}

/// No launcher looks for jars inside these in turn, so nesting ends here.
std::vector<std::unique_ptr<Archive>> open_nested_libraries(const Archive& input) {
  std::vector<std::size_t> entries;
  SizeBudget budget(input, "nested jars");
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    const std::string_view name = input.name(entry);
    if (!is_nested_library(name) || input.find(name) != entry) continue;
    budget.spend(name, input.info(entry).size);
    entries.push_back(entry);
  }

  std::vector<std::unique_ptr<Archive>> jars(entries.size());
  parallel_for(entries.size(), [&](std::size_t index) {
    const std::string name(input.name(entries[index]));
    Bytes file = input.read(entries[index]);
    if (is_zip(file)) jars[index] = open_jar(input.label() + "!/" + name, std::move(file));
  });
  std::erase(jars, nullptr);

  SizeBudget classes(input, "classes of the nested jars");
  for (const auto& jar : jars) {
    for (std::size_t entry = 0; entry < jar->size(); ++entry) {
      if (jar->name(entry).ends_with(".class"))
        classes.spend(jar->name(entry), jar->info(entry).size);
    }
  }
  return jars;
}

}  // namespace

ClassPath open_class_path(const std::vector<std::string>& path_lists) {
  Search search;
  for (const std::string& list : path_lists) {
    for (const std::string_view element : split_at_any(list, {&kPathListSeparator, 1})) {
      search.add_element(element);
    }
  }
  return std::move(search.result);
}

ClassPath open_dependencies(const Archive& input) {
  // A launcher's class loader asks its parent, which has the Class-Path, before the nested jars.
  Search search;
  search.add_manifest_of_input(input);
  for (auto& jar : open_nested_libraries(input)) search.result.archives.push_back(std::move(jar));
  return std::move(search.result);
}

std::vector<Shadowing> find_shadowed_classes(std::span<const Archive* const> archives) {
  std::vector<Shadowing> found;
  boost::unordered_flat_map<std::string_view, const Archive*, std::hash<std::string_view>> owners;
  for (const Archive* archive : archives.size() > 1 ? archives : archives.first(0)) {
    for (std::size_t entry = 0; entry < archive->size(); ++entry) {
      const std::string_view path = archive->name(entry);
      if (!path.ends_with(".class") || path.ends_with("-info.class") ||
          path.starts_with("META-INF/"))
        continue;
      const Archive* owner = owners.try_emplace(path, archive).first->second;
      if (owner == archive) continue;
      // In a multi-release library, the name may lead to another entry than this one.
      const Bytes used = owner->read(owner->find(path).value());
      if (used != archive->read(entry) && used != archive->read(archive->find(path).value()))
        found.push_back({path, owner, archive});
    }
  }
  return found;
}

}  // namespace proxyc
