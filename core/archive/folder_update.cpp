#include "core/archive/folder_update.h"

#include <fmt/core.h>

#include <set>
#include <sstream>
#include <utility>

#include "core/archive/atomic_file.h"
#include "core/archive/deflate.h"
#include "core/archive/entry_name.h"
#include "core/archive/failure.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

// The journal has three fields per step, each ended by a zero byte: the action, the name, and the
// fingerprint of the file that had the name. A staged file is called after its step's number.
constexpr std::string_view kWrite = "write";
constexpr std::string_view kRemove = "remove";

fs::path journal_path(const fs::path& root) {
  return root / kStagingFolder / "journal";
}

fs::path staged_path(const fs::path& root, std::size_t step) {
  return root / kStagingFolder / std::to_string(step);
}

std::string fingerprint(const fs::path& file) {
  std::error_code absent;
  if (!fs::is_regular_file(file, absent)) return "absent";
  const Bytes contents = read_whole_file(file);
  return fmt::format("{} {:08x}", contents.size(), checksum(contents));
}

/// Refuses what would make a rename into `folder` fail, or land outside `root`.
void check_destination(const fs::path& root, const fs::path& folder) {
  fs::path existing = root;
  std::error_code absent;
  for (const fs::path& part : folder) {
    const fs::file_status status = fs::symlink_status(existing / part, absent);
    if (!fs::exists(status)) break;
    existing /= part;
    if (fs::is_symlink(status)) {
      fail_file(existing, "cannot write through a link, which may lead out of the output folder");
    }
    if (!fs::is_directory(status)) fail_file(existing, "cannot write: a folder belongs here");
  }
  check_io(test_write_access(existing), existing, "write");
}

void remove_with_emptied_folders(const fs::path& root, const fs::path& name) {
  std::error_code error;
  fs::remove(root / name, error);
  check_io(error, root / name, "remove");
  fs::path folder = name.parent_path();
  while (!folder.empty() && fs::remove(root / folder, error)) folder = folder.parent_path();
}

void apply_steps(const fs::path& root, const std::vector<PendingStep>& steps) {
  std::error_code error;
  for (const PendingStep& step : steps) {
    if (step.staged.empty()) continue;
    const fs::path target = root / step.name;
    fs::rename(step.staged, target, error);
    if (error == std::errc::no_such_file_or_directory) {
      fs::create_directories(target.parent_path(), error);
      if (!error) fs::rename(step.staged, target, error);
    }
    check_io(error, target, "finish writing (a rerun will try again)");
  }
  for (const PendingStep& step : steps) {
    if (step.staged.empty()) remove_with_emptied_folders(root, step.name);
  }
  fs::remove_all(root / kStagingFolder, error);
  check_io(error, root / kStagingFolder, "remove");
}

std::set<fs::path> checked_destinations(const fs::path& root,
                                        const std::vector<PendingStep>& steps) {
  std::set<fs::path> folders;
  for (const PendingStep& step : steps) {
    const fs::path folder = fs::path(step.name).parent_path();
    if (folders.insert(folder).second) check_destination(root, folder);
    std::error_code absent;
    if (fs::is_directory(fs::symlink_status(root / step.name, absent))) {
      fail_file(root / step.name, "cannot write: a folder is in the way");
    }
  }
  return folders;
}

}  // namespace

std::vector<PendingStep> pending_steps(const fs::path& root) {
  std::error_code absent;
  if (!fs::exists(journal_path(root), absent)) return {};
  std::istringstream journal(std::string(as_text(read_whole_file(journal_path(root)))));
  const auto next = [&](std::string& field) { return bool(std::getline(journal, field, '\0')); };

  std::vector<PendingStep> steps;
  std::string action, name, original;
  for (std::size_t step = 0; next(action); ++step) {
    if ((action != kWrite && action != kRemove) || !next(name) || !next(original) ||
        !stays_inside(name)) {
      fail_file(journal_path(root), "damaged; delete the class folder and build it again");
    }
    const fs::path staged = action == kWrite ? staged_path(root, step) : fs::path();
    const bool done = !staged.empty() && !fs::exists(staged, absent);
    if (!done && fingerprint(root / name) == original) steps.push_back({name, staged});
  }
  return steps;
}

FolderUpdate::FolderUpdate(fs::path root) : root_(std::move(root)), lock_(root_) {
  std::error_code absent;
  if (!fs::exists(root_ / kStagingFolder, absent)) return;
  const std::vector<PendingStep> steps = pending_steps(root_);
  checked_destinations(root_, steps);
  apply_steps(root_, steps);
}

FolderUpdate::~FolderUpdate() {
  std::error_code ignored;
  if (staging_ && !prepared_) fs::remove_all(root_ / kStagingFolder, ignored);
}

fs::path FolderUpdate::stage(std::string name) {
  make_staging_folder();
  steps_.push_back({std::move(name), staged_path(root_, steps_.size())});
  return steps_.back().staged;
}

void FolderUpdate::remove(std::string name) {
  make_staging_folder();
  steps_.push_back({std::move(name), {}});
}

void FolderUpdate::make_staging_folder() {
  if (staging_) return;
  std::error_code error;
  fs::create_directory(root_ / kStagingFolder, error);
  check_io(error, root_, "write");
  staging_ = true;
}

void FolderUpdate::prepare() {
  if (steps_.empty()) return;
  // Making a folder takes disk space, so it has to come before the point of no return.
  NewFolders parents;
  for (const fs::path& folder : checked_destinations(root_, steps_)) parents.make(root_ / folder);

  std::vector<std::string> originals(steps_.size());
  parallel_for(steps_.size(),
               [&](std::size_t step) { originals[step] = fingerprint(root_ / steps_[step].name); });
  std::string journal;
  for (std::size_t step = 0; step < steps_.size(); ++step) {
    journal +=
        fmt::format("{1}{0}{2}{0}{3}{0}", '\0', steps_[step].staged.empty() ? kRemove : kWrite,
                    steps_[step].name, originals[step]);
  }
  replace_file(journal_path(root_), as_bytes(journal), FileMode::plain);
  prepared_ = true;
  parents.keep();
}

void FolderUpdate::finish() {
  if (prepared_) apply_steps(root_, steps_);
}

}  // namespace proxyc
