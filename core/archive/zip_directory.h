// Finds the central directory of a zip file in memory, and the names in it, as
// java.util.zip.ZipFile does. libzip can do neither: it fails behind a launch script, and changes
// some names. Nothing is copied. Section numbers are those of PKWARE's APPNOTE.
#pragma once

#include <boost/endian/conversion.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "core/base/bytes.h"

namespace proxyc::zip {

/// The most that a count or a length of two bytes can say.
constexpr std::size_t kMax16 = 0xffff;

/// A size or an offset of four bytes says with this that the real one is in a zip64 field.
constexpr std::uint32_t kSeeZip64 = 0xffffffff;
constexpr std::uint16_t kZip64FieldId = 1;  // 4.5.3

/// Positions in the file.
struct Layout {
  /// What the stored offsets count from: 0, unless a script was put in front without adjusting
  /// them.
  std::size_t origin = 0;
  std::size_t directory = 0;
  std::size_t directory_size = 0;
  ByteView comment;
};

std::optional<Layout> find_layout(ByteView file);

/// An entry's header in the central directory (4.3.12).
class Header {
 public:
  static constexpr std::size_t kFixedSize = 46;

  explicit Header(const std::uint8_t* start) : start_(start) {}

  ByteView fixed_part() const { return {start_, kFixedSize}; }
  std::string_view name() const { return as_text({start_ + kFixedSize, u16(28)}); }
  ByteView extra() const { return {start_ + kFixedSize + u16(28), u16(30)}; }
  ByteView comment() const { return {extra().data() + u16(30), u16(32)}; }
  std::size_t length() const { return kFixedSize + u16(28) + u16(30) + u16(32); }

  std::uint64_t size() const { return wide(24, 0); }
  std::uint64_t packed_size() const { return wide(20, is_wide(24)); }

  /// Of the local header, from the layout's origin.
  std::uint64_t offset() const { return wide(42, is_wide(24) + is_wide(20)); }

  /// The bytes that those three take in the zip64 field.
  std::size_t zip64_length() const { return 8 * (is_wide(24) + is_wide(20) + is_wide(42)); }

  /// An MS-DOS date and time, in no particular zone (4.4.6).
  std::uint32_t time() const { return u32(12); }
  bool is_marked_utf8() const { return (u16(8) & 1U << 11U) != 0; }
  bool is_stored() const { return u16(10) == 0; }
  bool is_executable() const { return start_[5] == /*Unix*/ 3 && (u16(40) & 0100U) != 0; }

 private:
  std::uint16_t u16(std::size_t at) const { return boost::endian::load_little_u16(start_ + at); }
  std::uint32_t u32(std::size_t at) const { return boost::endian::load_little_u32(start_ + at); }
  std::size_t is_wide(std::size_t at) const { return u32(at) == kSeeZip64 ? 1 : 0; }
  std::uint64_t wide(std::size_t at, std::size_t place_in_zip64_field) const;

  const std::uint8_t* start_;
};

/// One header per entry, in order; nothing if the directory is corrupt.
std::optional<std::vector<Header>> find_headers(ByteView directory);

/// The extra fields of the entry's local header, in a file that starts at the origin. Nothing if
/// there is no such header, or no room for the data behind it. libzip checks neither.
std::optional<ByteView> find_local_extra(ByteView file, Header header);

struct ExtraField {
  std::uint16_t id = 0;
  ByteView data;
};

/// Reads the field at the start of `rest` and moves past it, if a whole one is there (4.5.1).
std::optional<ExtraField> take_field(ByteView& rest);

}  // namespace proxyc::zip
