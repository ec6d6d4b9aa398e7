// The parts from which an output appears whole or not at all, leaving nothing behind on failure.
#pragma once

#include <filesystem>
#include <vector>

#include "core/archive/platform.h"

namespace proxyc {

/// Makes folders, and unless keep() is called removes again those that are still empty.
class NewFolders {
 public:
  NewFolders() = default;
  NewFolders(const NewFolders&) = delete;
  NewFolders& operator=(const NewFolders&) = delete;
  ~NewFolders();

  /// With any missing parents.
  void make(const std::filesystem::path& folder);
  void keep() { made_.clear(); }

 private:
  std::vector<std::filesystem::path> made_;
};

/// Absolute, with links resolved and no slash at the end. It need not exist.
std::filesystem::path resolve_path(const std::filesystem::path& path);

/// Gives `replacement` the permissions of `original`, if that exists, and at least those of `mode`.
void inherit_permissions(const std::filesystem::path& replacement,
                         const std::filesystem::path& original, FileMode mode);

/// If `path` is a link, its target is replaced.
void replace_file(const std::filesystem::path& path, ByteView contents, FileMode mode);

}  // namespace proxyc
