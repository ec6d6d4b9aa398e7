// Writes an archive with some entries changed, so that a failure leaves the old output whole.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "core/archive/archive.h"

namespace proxyc {

struct Changes {
  struct Replaced {
    std::size_t entry;
    Bytes contents;
  };

  struct Added {
    std::string name;
    Bytes contents;
  };

  std::vector<Replaced> replaced;

  /// Written after the other entries, in this order. The input must not keep an entry of that name.
  std::vector<Added> added;

  std::vector<std::size_t> removed;
};

/// `input` comes from open_archive or open_jar. `out` is a folder if it is an existing folder, if
/// it ends in a slash, or if `input` is a folder and `out` does not end in .jar, .war or .zip.
/// Otherwise it is a jar. It may be the input itself.
void write_output(const Archive& input, const Changes& changes, const std::filesystem::path& out);

/// Makes missing parent folders. Readers see the old contents or the new, never a part.
void write_file_atomically(const std::filesystem::path& path, ByteView contents);

}  // namespace proxyc
