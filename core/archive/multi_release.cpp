#include "core/archive/multi_release.h"

#include <charconv>
#include <map>
#include <utility>

#include "core/archive/ascii.h"
#include "core/archive/jar.h"
#include "core/archive/manifest.h"

namespace proxyc {
namespace {

constexpr std::string_view kVersions = "META-INF/versions/";

/// Java 8 knows no versions, but later releases look as far down as its folder.
constexpr int kBaseRelease = 8;

struct Version {
  int release = 0;
  std::size_t entry = 0;
};

/// By the name that they stand for.
using Versions = std::map<std::string_view, Version>;

Versions newest_versions(const Archive& jar, int limit) {
  Versions newest;
  for (std::size_t entry = 0; entry < jar.size(); ++entry) {
    std::string_view name = jar.name(entry);
    if (!name.starts_with(kVersions)) continue;
    name.remove_prefix(kVersions.size());
    int release = 0;
    std::from_chars(name.data(), name.data() + name.size(), release);
    const std::string folder = std::to_string(release) + '/';
    if (release < kBaseRelease || release > limit || !name.starts_with(folder)) continue;
    name.remove_prefix(folder.size());
    if (name.starts_with("META-INF/")) continue;
    // Of duplicate entries the last wins.
    if (Version& known = newest[name]; release >= known.release) known = {release, entry};
  }
  return newest;
}

class VersionedJar final : public Archive {
 public:
  VersionedJar(std::unique_ptr<Archive> jar, Versions versions)
      : jar_(std::move(jar)), versions_(std::move(versions)) {}

  const std::string& label() const override { return jar_->label(); }
  std::size_t size() const override { return jar_->size(); }
  std::string_view name(std::size_t entry) const override { return jar_->name(entry); }
  Bytes read(std::size_t entry) const override { return jar_->read(entry); }
  EntryInfo info(std::size_t entry) const override { return jar_->info(entry); }
  std::filesystem::path path() const override { return jar_->path(); }

  std::optional<std::size_t> find(std::string_view name) const override {
    const auto version = versions_.find(name);
    return version == versions_.end() ? jar_->find(name) : version->second.entry;
  }

 private:
  std::unique_ptr<Archive> jar_;
  Versions versions_;
};

}  // namespace

std::unique_ptr<Archive> for_release(std::unique_ptr<Archive> library, int release) {
  if (release <= kBaseRelease || dynamic_cast<const Jar*>(library.get()) == nullptr) return library;
  Versions versions = newest_versions(*library, release);
  if (versions.empty() ||
      !equals_ignoring_case(manifest_attribute(*library, "Multi-Release").value_or(""), "true")) {
    return library;
  }
  return std::make_unique<VersionedJar>(std::move(library), std::move(versions));
}

}  // namespace proxyc
