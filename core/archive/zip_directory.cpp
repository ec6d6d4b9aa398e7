#include "core/archive/zip_directory.h"

#include <algorithm>

namespace proxyc::zip {
namespace {

struct Record {
  std::uint32_t signature;
  std::size_t size;  ///< Up to the fields of variable length.
};

constexpr Record kLocal{0x04034b50, 30};  // 4.3.7
constexpr Record kCentral{0x02014b50, Header::kFixedSize};
constexpr Record kEnd64{0x06064b50, 56};    // 4.3.14
constexpr Record kLocator{0x07064b50, 20};  // 4.3.15
constexpr Record kEnd{0x06054b50, 22};      // 4.3.16

std::uint16_t u16(ByteView bytes, std::size_t at) {
  return boost::endian::load_little_u16(&bytes[at]);
}

std::uint32_t u32(ByteView bytes, std::size_t at) {
  return boost::endian::load_little_u32(&bytes[at]);
}

std::uint64_t u64(ByteView bytes, std::size_t at) {
  return boost::endian::load_little_u64(&bytes[at]);
}

/// A position that wrapped below zero is out of range like any other.
bool has(ByteView bytes, std::uint64_t at, Record record) {
  return at <= bytes.size() && bytes.size() - at >= record.size &&
         u32(bytes, at) == record.signature;
}

std::optional<std::size_t> find_end64(ByteView file, std::size_t end) {
  const std::size_t locator = end - kLocator.size;
  if (!has(file, locator, kLocator)) return std::nullopt;
  // Behind a script the stated position may be off, but the record normally adjoins its locator.
  if (has(file, locator - kEnd64.size, kEnd64)) return locator - kEnd64.size;
  const std::uint64_t stated = u64(file, locator + 8);
  return has(file, stated, kEnd64) ? std::optional<std::size_t>(stated) : std::nullopt;
}

std::optional<Layout> layout_ending_at(ByteView file, std::size_t end) {
  const std::optional<std::size_t> end64 = find_end64(file, end);
  const std::uint64_t size = end64 ? u64(file, *end64 + 40) : u32(file, end + 12);
  const std::uint64_t offset = end64 ? u64(file, *end64 + 48) : u32(file, end + 16);
  const std::size_t directory_end = end64.value_or(end);
  if (size > directory_end || offset > directory_end - size) return std::nullopt;

  const std::size_t directory = directory_end - size;
  const std::size_t comment_end = end + kEnd.size + u16(file, end + 20);
  if (comment_end > file.size()) return std::nullopt;
  if (size == 0 ? comment_end != file.size() : !has(file, directory, kCentral)) return std::nullopt;
  return Layout{directory - offset, directory, size,
                file.first(comment_end).subspan(end + kEnd.size)};
}

/// Whether a local header, with its name and extra field, ends exactly at `position`.
bool is_entry_data(ByteView file, std::size_t position) {
  const std::size_t farthest = std::min(position, kLocal.size + 2 * kMax16);
  for (std::size_t distance = kLocal.size; distance <= farthest; ++distance) {
    const std::size_t at = position - distance;
    if (has(file, at, kLocal) &&
        kLocal.size + u16(file, at + 26) + u16(file, at + 28) == distance) {
      return true;
    }
  }
  return false;
}

ByteView zip64_values(ByteView extra) {
  while (const std::optional<ExtraField> field = take_field(extra)) {
    if (field->id == kZip64FieldId) return field->data;
  }
  return {};
}

}  // namespace

std::optional<Layout> find_layout(ByteView file) {
  const std::size_t farthest = std::min(file.size(), kEnd.size + kMax16);
  for (std::size_t distance = kEnd.size; distance <= farthest; ++distance) {
    const std::size_t end = file.size() - distance;
    if (!has(file, end, kEnd)) continue;
    const std::optional<Layout> layout = layout_ending_at(file, end);
    // What is left of a truncated jar may end with a whole jar that was stored in it.
    if (layout) return is_entry_data(file, layout->origin) ? std::nullopt : layout;
  }
  return std::nullopt;
}

std::uint64_t Header::wide(std::size_t at, std::size_t place_in_zip64_field) const {
  return is_wide(at) != 0 ? u64(zip64_values(extra()), 8 * place_in_zip64_field) : u32(at);
}

std::optional<std::vector<Header>> find_headers(ByteView directory) {
  // The stated count is not used, since some tools let it wrap around at 65,536.
  std::vector<Header> headers;
  while (!directory.empty()) {
    const Header header(directory.data());
    if (!has(directory, 0, kCentral) || header.length() > directory.size()) return std::nullopt;
    const std::size_t needed = header.zip64_length();
    if (needed != 0 && zip64_values(header.extra()).size() < needed) return std::nullopt;
    headers.push_back(header);
    directory = directory.subspan(header.length());
  }
  return headers;
}

std::optional<ByteView> find_local_extra(ByteView file, Header header) {
  if (!has(file, header.offset(), kLocal)) return std::nullopt;
  const ByteView entry = file.subspan(header.offset());
  const std::size_t extra = kLocal.size + u16(entry, 26);
  const std::size_t data = extra + u16(entry, 28);
  if (data > entry.size() || header.packed_size() > entry.size() - data) return std::nullopt;
  return entry.first(data).subspan(extra);
}

std::optional<ExtraField> take_field(ByteView& rest) {
  if (rest.size() < 4 || u16(rest, 2) > rest.size() - 4) return std::nullopt;
  const ExtraField field{u16(rest, 0), rest.subspan(4, u16(rest, 2))};
  rest = rest.subspan(4 + field.data.size());
  return field;
}

}  // namespace proxyc::zip
