// Where an output is put together before a rename gives it its name. The folder is locked while it
// is in use, and a lock ends with its process, which tells a killed run's litter from a live run's.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "core/archive/platform.h"

namespace proxyc {

/// Whatever still has its name is removed when it goes out of scope.
class TemporaryFolder {
 public:
  /// Makes it in `parent`. An error names `output`, which is what the user knows.
  TemporaryFolder(const std::filesystem::path& parent, const std::filesystem::path& output);
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  std::optional<FolderLock> lock_;
};

/// `.proxyc-`, 16 hexadecimal digits and `.tmp`.
bool is_temporary_name(std::string_view name);

/// Removes what killed runs have left directly in `folder`, as far as it can.
void remove_litter(const std::filesystem::path& folder);

}  // namespace proxyc
