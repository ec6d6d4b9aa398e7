// A class folder as an Archive.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "core/archive/archive.h"

namespace proxyc {

/// What to do about a subfolder that cannot be listed.
enum class Unreadable { refuse, skip };

enum class Symlinks { follow, skip };

/// The regular files below `root`, as sorted entry names, without proxyc's temporary ones.
std::vector<std::string> list_files(const std::filesystem::path& root, Symlinks links,
                                    Unreadable unreadable);

/// Shows the folder as it will be once an interrupted FolderUpdate is finished, and writes nothing.
std::unique_ptr<Archive> open_folder(const std::filesystem::path& root, Unreadable unreadable);

}  // namespace proxyc
