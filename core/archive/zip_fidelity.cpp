#include "core/archive/zip_fidelity.h"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "core/archive/zip_handle.h"

namespace proxyc::zip {
namespace {

namespace endian = boost::endian;

// With these fields libzip replaces the name and the comment. The JVM ignores them.
constexpr std::uint16_t kUnicodePathId = 0x7075;     // 4.6.9
constexpr std::uint16_t kUnicodeCommentId = 0x6375;  // 4.6.8

constexpr std::uint8_t kUtf8InHighByte = 1U << 3U;  // 4.4.4

/// Where the local and the central header have the same fields.
struct Places {
  std::size_t high_flags;
  std::size_t time;
  std::size_t name;
};

constexpr Places kInLocal{7, 10, 30};
constexpr Places kInCentral{9, 12, Header::kFixedSize};
constexpr std::size_t kCentralMethod = 10;
constexpr std::size_t kCentralExtraLength = 30;
constexpr std::size_t kCentralDisk = 34;

/// Longer than a search for the end record reaches back. libzip tries all that look like one, and
/// may prefer that of a jar stored inside.
constexpr std::size_t kGapSize = kMax16 + 1024;

ByteView gap() {
  static std::array<std::uint8_t, kGapSize> zeros;
  return zeros;
}

void append(Bytes& out, ByteView bytes) {
  out.insert(out.end(), bytes.begin(), bytes.end());
}

/// Appends little-endian numbers of `size` bytes.
void put(Bytes& out, std::size_t size, std::initializer_list<std::uint64_t> values) {
  for (const std::uint64_t value : values) {
    std::array<std::uint8_t, 8> digits{};
    endian::store_little_u64(digits.data(), value);
    append(out, ByteView(digits).first(size));
  }
}

/// 4.3.16, without a comment.
void put_end(Bytes& out, std::uint64_t count, std::uint64_t size, std::uint64_t offset) {
  put(out, 4, {0x06054b50, /*disks*/ 0});
  put(out, 2, {count, count});
  put(out, 4, {size, offset});
  put(out, 2, {0});
}

/// libzip refuses a whole archive for one broken extra field, for a zip64 field with more in it
/// than is needed, and for a control character in a name that is marked as UTF-8.
void put_acceptable(Bytes& out, Header header, Excerpt::Use use) {
  const std::size_t start = out.size();
  append(out, header.fixed_part());
  append(out, as_bytes(header.name()));
  const std::size_t extra = out.size();
  for (ByteView rest = header.extra(); std::optional<ExtraField> field = take_field(rest);) {
    if (field->id == kUnicodePathId || field->id == kUnicodeCommentId) continue;
    if (field->id == kZip64FieldId) {
      field->data = field->data.first(std::min(field->data.size(), header.zip64_length()));
    }
    put(out, 2, {field->id, field->data.size()});
    append(out, field->data);
  }
  endian::store_little_u16(&out[start + kCentralExtraLength], out.size() - extra);
  endian::store_little_u16(&out[start + kCentralDisk], 0);
  out[start + kInCentral.high_flags] &= ~kUtf8InHighByte;
  if (use == Excerpt::Use::reading && header.is_stored()) out[start + kCentralMethod] = kDeflated;
  append(out, header.comment());
}

void restore(std::uint8_t* header, Places places, const Identity& entry) {
  if (entry.is_marked_utf8) header[places.high_flags] |= kUtf8InHighByte;
  endian::store_little_u32(header + places.time, entry.time);
  std::copy_n(as_bytes(entry.name).data(), entry.name.size(), header + places.name);
}

bool restore_all(Bytes& file, std::size_t origin, std::span<const Identity> entries) {
  const std::optional<Layout> layout = find_layout(file);
  if (!layout || layout->origin != origin) return false;
  const auto headers =
      find_headers(ByteView(file).subspan(layout->directory, layout->directory_size));
  if (!headers || headers->size() != entries.size()) return false;

  std::uint8_t* central = &file[layout->directory];
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const Header header = (*headers)[index];
    if (header.name().size() != entries[index].name.size() ||
        !find_local_extra(ByteView(file).first(layout->directory).subspan(origin), header)) {
      return false;
    }
    restore(central, kInCentral, entries[index]);
    restore(&file[origin + header.offset()], kInLocal, entries[index]);
    central += header.length();
  }
  return true;
}

}  // namespace

Excerpt::Excerpt(ByteView file, std::span<const Header> headers, Use use) : file_(file) {
  std::size_t bound = 0;
  for (const Header header : headers) bound += header.length();
  directory_.reserve(bound);
  for (const Header header : headers) put_acceptable(directory_, header, use);

  constexpr std::size_t kEndSize = 56 + 20 + 22;
  end_.reserve(kEndSize);
  put(end_, 4, {0x06064b50});  // 4.3.14
  put(end_, 8, {/*size of the rest*/ 44});
  put(end_, 2, {/*versions*/ 45, 45});
  put(end_, 8, {/*disks*/ 0, headers.size(), headers.size(), directory_.size(), file.size()});
  put(end_, 4, {0x07064b50, /*disk*/ 0});  // 4.3.15
  put(end_, 8, {file.size() + directory_.size() + kGapSize});
  put(end_, 4, {/*disk count*/ 1});
  put_end(end_, kMax16, kSeeZip64, kSeeZip64);
}

std::vector<ByteView> Excerpt::pieces() const {
  return {file_, directory_, gap(), end_};
}

std::optional<Bytes> without_broken_fields(ByteView file, std::span<const Header> headers) {
  std::optional<Bytes> copy;
  for (const Header header : headers) {
    ByteView rest = find_local_extra(file, header).value_or(ByteView());
    while (take_field(rest)) continue;
    if (std::ranges::count(rest, 0) == std::ssize(rest)) continue;
    if (!copy) copy.emplace(file.begin(), file.end());
    std::fill_n(copy->begin() + (rest.data() - file.data()), rest.size(), 0);
  }
  return copy;
}

bool complete(Bytes& file, std::size_t origin, std::span<const Identity> entries,
              ByteView comment) {
  if (entries.empty()) {
    put_end(file, 0, 0, file.size() - origin);
  } else if (!restore_all(file, origin, entries)) {
    return false;
  }
  endian::store_little_u16(&file[file.size() - 2], comment.size());
  append(file, comment);
  return true;
}

}  // namespace proxyc::zip
