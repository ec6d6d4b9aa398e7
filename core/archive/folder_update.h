// Changes many files of an existing folder as one. The new files are staged inside it, then a
// journal is written, and only then are they renamed into place. Up to the journal a failure or a
// kill changes nothing; from the journal on, the next update finishes the job.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/archive/interruption.h"
#include "core/archive/platform.h"

namespace proxyc {

constexpr std::string_view kStagingFolder = ".proxyc-staging";

struct PendingStep {
  std::string name;

  /// The file that is to take the name; empty for a removal.
  std::filesystem::path staged;
};

/// What an interrupted update has yet to do. A file that somebody changed since, as a compiler
/// would, is newer than the one staged for it, and has no step.
std::vector<PendingStep> pending_steps(const std::filesystem::path& root);

class FolderUpdate {
 public:
  /// Waits for any other update of `root`, and finishes or discards an interrupted one.
  explicit FolderUpdate(std::filesystem::path root);
  FolderUpdate(const FolderUpdate&) = delete;
  FolderUpdate& operator=(const FolderUpdate&) = delete;
  ~FolderUpdate();

  /// Returns where the caller must write the new contents of `name` before prepare().
  std::filesystem::path stage(std::string name);

  void remove(std::string name);

  /// Checks that every step can be done, and writes the journal. This is the point of no return.
  void prepare();

  void finish();

 private:
  void make_staging_folder();

  std::filesystem::path root_;
  FolderLock lock_;
  WriteInProgress writing_;  ///< After the lock, so that a run that waits for it can be ended.
  std::vector<PendingStep> steps_;
  bool staging_ = false;
  bool prepared_ = false;
};

}  // namespace proxyc
