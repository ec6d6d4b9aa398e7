// libzip refuses some entries that the JVM reads, and changes others as it copies them. What it
// would get wrong is hidden from it, and put back into what it has written.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/archive/zip_directory.h"

namespace proxyc::zip {

/// The file as libzip is to see it: with a directory of just some entries, and no comment.
class Excerpt {
 public:
  /// For reading, a stored entry is shown as deflated. libzip would otherwise take its checksum
  /// too, which for the jars nested in an application takes longer than all else that is done to
  /// them.
  enum class Use { reading, rewriting };

  /// `file` starts at the origin.
  Excerpt(ByteView file, std::span<const Header> headers, Use use);

  /// They refer into this and into the file.
  std::vector<ByteView> pieces() const;

 private:
  ByteView file_;
  Bytes directory_;
  Bytes end_;
};

/// libzip does not copy an entry whose local extra fields end in a broken one, which the JVM never
/// looks at. If there are such, this is a copy of `file` with zeros in their place.
std::optional<Bytes> without_broken_fields(ByteView file, std::span<const Header> headers);

/// What libzip does not keep of an entry. It passes the time through the local zone, turns a zero
/// byte in the name into a space, and sets the mark by its own guess.
struct Identity {
  std::string_view name;
  std::uint32_t time = 0;
  bool is_marked_utf8 = false;
};

/// Completes a file to which libzip has written these entries. Fails if their headers are not
/// whole, as libzip 1.7 leaves them for a size or an offset of exactly 2^32 - 1.
[[nodiscard]] bool complete(Bytes& file, std::size_t origin, std::span<const Identity> entries,
                            ByteView comment);

}  // namespace proxyc::zip
