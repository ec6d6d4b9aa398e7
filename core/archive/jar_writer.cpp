#include "core/archive/jar_writer.h"

#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "core/archive/ascii.h"
#include "core/archive/deflate.h"
#include "core/archive/entry_name.h"
#include "core/archive/failure.h"
#include "core/archive/zip_fidelity.h"
#include "core/archive/zip_handle.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

/// 1 February 1980, which no time zone moves before the format's first day.
constexpr std::uint32_t kFixedTime = (2U << 5U | 1U) << 16U;

/// At least what an entry adds to a file, apart from its parts of variable length.
constexpr std::size_t kEntryBound = 160;

/// At least what the records at the end of a file take, without the comment.
constexpr std::size_t kEndBound = 100;

constexpr std::string_view kOverlaps = "corrupt: it overlaps other entries";
constexpr std::string_view kTooLong = "cannot put in a jar: its name or extra field is too long";

zip::Packed pack(ByteView contents, std::uint16_t method) {
  return {
      method == zip::kStored ? Bytes(contents.begin(), contents.end()) : deflate_bytes(contents),
      contents.size(), checksum(contents), method};
}

/// A jar in the making. It starts as an old one, or empty, and is told of its entries in order.
class Draft {
 public:
  /// `old_file` starts at its origin. The arguments of all members must outlive the draft.
  explicit Draft(const Archive& input, ByteView old_file = {},
                 std::span<const zip::Header> old_entries = {})
      : input_(input),
        excerpt_(old_file, old_entries, zip::Excerpt::Use::rewriting),
        handle_(excerpt_.pieces()) {}

  void remove(std::size_t entry) { handle_.remove(entry); }

  void keep(zip::Header header, ByteView local_extra) {
    note_old(header, local_extra, header.packed_size());
    if (std::max(header.size(), header.packed_size()) < zip::kSeeZip64) return;
    has_huge_entry_ = true;
    // libzip adds a zip64 field without asking whether it fits.
    constexpr std::size_t kZip64FieldBound = 28;
    if (std::max(local_extra.size(), header.extra().size()) > zip::kMax16 - kZip64FieldBound) {
      fail_entry(input_, header.name(), kTooLong);
    }
  }

  void replace(std::size_t entry, zip::Header header, ByteView local_extra,
               const zip::Packed& packed) {
    handle_.replace(entry, packed);
    note_old(header, local_extra, packed.data.size());
  }

  void add(std::string_view name, FileMode mode, const zip::Packed& packed) try {
    if (name.size() > zip::kMax16) fail_entry(input_, name, kTooLong);
    const std::uint32_t unix_mode = is_folder_name(name)           ? 0040755
                                    : mode == FileMode::executable ? 0100755
                                                                   : 0100644;
    std::string without_zeros(name);
    std::ranges::replace(without_zeros, '\0', ' ');
    handle_.add(without_zeros, unix_mode, packed);
    entries_.push_back({name, kFixedTime, true});
    bound_ += kEntryBound + 2 * name.size() + packed.data.size();
  } catch (const zip::Refusal& refusal) {
    fail_entry(input_, name, std::string("cannot put in a jar: ") + refusal.what());
  }

  Bytes finish(ByteView script = {}, const zip::Layout& old = {}) && {
    bound_ += script.size() + kEndBound + old.comment.size();
    Bytes file;
    file.reserve(bound_);
    file.assign(script.begin(), script.end());

    // Offsets keep their origin, except that the JVM reads zip64 only if they count the script.
    const bool is_zip64 =
        has_huge_entry_ || entries_.size() >= zip::kMax16 || bound_ >= zip::kSeeZip64;
    const std::size_t origin = is_zip64 ? 0 : old.origin;
    std::move(handle_).write(file, origin);
    if (!zip::complete(file, origin, entries_, old.comment)) {
      throw zip::Refusal("a size or an offset does not fit its header");
    }
    return file;
  }

 private:
  void note_old(zip::Header header, ByteView local_extra, std::uint64_t packed_size) {
    entries_.push_back({header.name(), header.time(), header.is_marked_utf8()});
    bound_ +=
        kEntryBound + header.length() + header.name().size() + local_extra.size() + packed_size;
  }

  const Archive& input_;
  zip::Excerpt excerpt_;
  zip::Handle handle_;
  std::vector<zip::Identity> entries_;
  std::size_t bound_ = 0;  ///< At least the size of the file.
  bool has_huge_entry_ = false;
};

[[noreturn]] void fail_to_write(const Archive& input, const zip::Refusal& refusal) {
  fail_file(input.label(), std::string("cannot make a jar of it: ") + refusal.what());
}

/// Entries may share their data, so a small file could otherwise be copied to any size.
void reject_overlaps(const Jar& input) {
  std::uint64_t room = input.file().size();
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    input.local_extra(entry);
    const std::uint64_t size = input.headers()[entry].packed_size();
    if (size > room) fail_entry(input, input.name(entry), kOverlaps);
    room -= size;
  }
}

/// A broken extra field may reach into another entry, which mending has then destroyed.
void reject_damage(const Jar& input, ByteView file, ByteView mended) {
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    const zip::Header header = input.headers()[entry];
    const ByteView extra = input.local_extra(entry);
    const auto extra_start = static_cast<std::size_t>(extra.data() - file.data());
    const auto is_intact = [&](std::size_t start, std::size_t size) {
      return as_text(file.subspan(start, size)) == as_text(mended.subspan(start, size));
    };
    if (!is_intact(header.offset(), extra_start - header.offset()) ||
        !is_intact(extra_start + extra.size(), header.packed_size())) {
      fail_entry(input, header.name(), kOverlaps);
    }
  }
}

zip::Packed repack(const Jar& input, const OutputEntry& entry) {
  if (entry.contents == nullptr) return {};
  const bool was_stored = entry.original && input.headers()[*entry.original].is_stored();
  return pack(*entry.contents, was_stored ? zip::kStored : zip::kDeflated);
}

zip::Packed pack_file(const Archive& input, const OutputEntry& entry) {
  if (is_folder_name(entry.name)) return {};
  // Spring Boot's launcher can open a nested jar only if it is stored.
  const std::uint16_t method =
      ends_with_ignoring_case(entry.name, ".jar") ? zip::kStored : zip::kDeflated;
  if (entry.contents != nullptr) return pack(*entry.contents, method);
  return pack(input.read(*entry.original), method);
}

void remove_absent(const Jar& input, const std::vector<OutputEntry>& entries, Draft& draft) {
  std::vector<bool> stays(input.size());
  for (const OutputEntry& entry : entries) {
    if (entry.original) stays[*entry.original] = true;
  }
  for (std::size_t entry = 0; entry < input.size(); ++entry) {
    if (!stays[entry]) draft.remove(entry);
  }
}

/// Whatever lies before the first entry.
ByteView launch_script(const Jar& jar) {
  std::uint64_t size = jar.layout().directory - jar.layout().origin;
  for (const zip::Header header : jar.headers()) size = std::min(size, header.offset());
  return jar.file().first(jar.layout().origin + size);
}

/// Class path scanners find a package only through its folder's entry.
void add_folder_entries(std::vector<OutputEntry>& entries) {
  std::set<std::string_view> folders;
  for (const OutputEntry& entry : entries) {
    for (std::size_t end = 0; (end = entry.name.find('/', end)) != std::string_view::npos;) {
      folders.insert(entry.name.substr(0, ++end));
    }
  }
  std::erase_if(entries, [](const OutputEntry& entry) { return is_folder_name(entry.name); });
  for (const std::string_view folder : folders) entries.push_back({folder});
}

/// JarInputStream looks for the manifest only at the start.
auto packing_order(const OutputEntry& entry) {
  const bool leads = equals_ignoring_case(entry.name, "META-INF/") ||
                     equals_ignoring_case(entry.name, "META-INF/MANIFEST.MF");
  return std::pair(!leads, entry.name);
}

}  // namespace

Bytes rewrite_jar(const Jar& input, const std::vector<OutputEntry>& entries) try {
  reject_overlaps(input);
  std::vector<zip::Packed> packed(entries.size());
  parallel_for(entries.size(),
               [&](std::size_t index) { packed[index] = repack(input, entries[index]); });

  const ByteView file = input.file().subspan(input.layout().origin);
  const std::optional<Bytes> mended = zip::without_broken_fields(file, input.headers());
  if (mended) reject_damage(input, file, *mended);
  Draft draft(input, mended ? *mended : file, input.headers());
  remove_absent(input, entries, draft);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const auto& [name, original, contents] = entries[index];
    if (!original) {
      draft.add(name, FileMode::plain, packed[index]);
    } else if (contents == nullptr) {
      draft.keep(input.headers()[*original], input.local_extra(*original));
    } else {
      draft.replace(*original, input.headers()[*original], input.local_extra(*original),
                    packed[index]);
    }
  }
  return std::move(draft).finish(launch_script(input), input.layout());
} catch (const zip::Refusal& refusal) {
  fail_to_write(input, refusal);
}

Bytes pack_jar(const Archive& input, std::vector<OutputEntry> entries) try {
  check_output_size(input, entries);
  add_folder_entries(entries);
  std::ranges::sort(entries, {}, packing_order);
  std::vector<zip::Packed> packed(entries.size());
  parallel_for(entries.size(),
               [&](std::size_t index) { packed[index] = pack_file(input, entries[index]); });

  Draft draft(input);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    draft.add(entries[index].name, mode_of(input, entries[index]), packed[index]);
  }
  return std::move(draft).finish();
} catch (const zip::Refusal& refusal) {
  fail_to_write(input, refusal);
}

}  // namespace proxyc
