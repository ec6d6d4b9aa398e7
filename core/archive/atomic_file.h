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

/// Removes whatever is at a path when it goes out of scope, unless keep() is called.
class TemporaryPath {
 public:
  explicit TemporaryPath(std::filesystem::path path) : path_(std::move(path)) {}
  TemporaryPath(const TemporaryPath&) = delete;
  TemporaryPath& operator=(const TemporaryPath&) = delete;
  ~TemporaryPath();

  /// An unused name in the folder of `target`, so that a rename can reach it.
  static TemporaryPath beside(const std::filesystem::path& target);

  const std::filesystem::path& path() const { return path_; }
  void keep() { path_.clear(); }

 private:
  std::filesystem::path path_;
};

/// Absolute, with links resolved and no slash at the end. It need not exist.
std::filesystem::path resolve_path(const std::filesystem::path& path);

/// Gives `replacement` the permissions of `original`, if that exists, and at least those of `mode`.
void inherit_permissions(const std::filesystem::path& replacement,
                         const std::filesystem::path& original, FileMode mode);

/// If `path` is a link, its target is replaced.
void replace_file(const std::filesystem::path& path, ByteView contents, FileMode mode);

}  // namespace proxyc
