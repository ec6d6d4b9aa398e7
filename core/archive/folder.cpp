#include "core/archive/folder.h"

#include <algorithm>
#include <map>
#include <utility>

#include "core/archive/failure.h"
#include "core/archive/folder_update.h"
#include "core/archive/platform.h"
#include "core/archive/size_limits.h"
#include "core/archive/temporary_folder.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

struct Walk {
  Symlinks links;
  Unreadable unreadable;
  std::vector<std::string> names;
  std::vector<fs::path> ancestors;

  void visit_folder(const fs::path& folder, const std::string& prefix) {
    ancestors.push_back(folder);
    std::error_code error;
    for (fs::directory_iterator child(folder, error), end; !error && child != end;
         child.increment(error)) {
      const std::string name = child->path().filename().string();
      if (!is_temporary_name(name)) visit(*child, prefix + name);
    }
    if (unreadable == Unreadable::refuse || prefix.empty()) check_io(error, folder, "list");
    ancestors.pop_back();
  }

  void visit(const fs::directory_entry& child, std::string name) {
    // A dangling link is neither a file nor a folder, to the JVM as well.
    std::error_code dangling;
    if (child.is_symlink(dangling) && (links == Symlinks::skip || is_ancestor(child))) return;
    if (child.is_regular_file(dangling)) {
      names.push_back(std::move(name));
    } else if (child.is_directory(dangling) && name != kStagingFolder) {
      visit_folder(child, name + '/');
    }
  }

  bool is_ancestor(const fs::path& link) const {
    std::error_code dangling;
    return std::ranges::any_of(
        ancestors, [&](const fs::path& folder) { return fs::equivalent(folder, link, dangling); });
  }
};

class Folder final : public Archive {
 public:
  Folder(const fs::path& root, Unreadable unreadable)
      : label_(root.string()), root_(root), names_(list_files(root, Symlinks::follow, unreadable)) {
    for (PendingStep& step : pending_steps(root)) {
      const auto place = std::ranges::lower_bound(names_, step.name);
      const bool listed = place != names_.end() && *place == step.name;
      if (step.staged.empty()) {
        if (listed) names_.erase(place);
      } else {
        if (!listed) names_.insert(place, step.name);
        staged_[step.name] = std::move(step.staged);
      }
    }
  }

  const std::string& label() const override { return label_; }
  std::size_t size() const override { return names_.size(); }
  std::string_view name(std::size_t entry) const override { return names_.at(entry); }
  fs::path path() const override { return root_; }

  std::optional<std::size_t> find(std::string_view name) const override {
    const auto found = std::lower_bound(names_.begin(), names_.end(), name);
    if (found == names_.end() || *found != name) return std::nullopt;
    return static_cast<std::size_t>(found - names_.begin());
  }

  Bytes read(std::size_t entry) const override {
    const fs::path file = locate(entry);
    check_entry_size(*this, names_[entry], size_of(file));
    return read_whole_file(file);
  }

  EntryInfo info(std::size_t entry) const override {
    const fs::path file = locate(entry);
    std::error_code reported_by_size_of;
    const fs::perms permissions = fs::status(file, reported_by_size_of).permissions();
    return {size_of(file), (permissions & fs::perms::owner_exec) != fs::perms::none};
  }

 private:
  static std::uint64_t size_of(const fs::path& file) {
    std::error_code error;
    const std::uint64_t size = fs::file_size(file, error);
    check_io(error, file, "read");
    return size;
  }

  fs::path locate(std::size_t entry) const {
    const auto staged = staged_.find(names_.at(entry));
    std::error_code moved_since;
    if (staged != staged_.end() && fs::exists(staged->second, moved_since)) return staged->second;
    return root_ / names_[entry];
  }

  std::string label_;
  fs::path root_;
  std::vector<std::string> names_;
  std::map<std::string, fs::path> staged_;
};

}  // namespace

std::vector<std::string> list_files(const fs::path& root, Symlinks links, Unreadable unreadable) {
  Walk walk{links, unreadable};
  walk.visit_folder(root, "");
  std::ranges::sort(walk.names);
  return std::move(walk.names);
}

std::unique_ptr<Archive> open_folder(const fs::path& root, Unreadable unreadable) {
  return std::make_unique<Folder>(root, unreadable);
}

}  // namespace proxyc
