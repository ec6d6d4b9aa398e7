#include "core/archive/jar.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <utility>

#include "core/archive/deflate.h"
#include "core/archive/failure.h"
#include "core/archive/size_limits.h"
#include "core/archive/zip_fidelity.h"

namespace proxyc {
namespace {

constexpr std::size_t kSectionSize = 16;
constexpr std::string_view kCorruptList = "the jar's list of entries is corrupt";
constexpr std::string_view kMisplaced = "corrupt: the data is not where the jar says it is";

struct OpenExcerpt {
  OpenExcerpt(ByteView file, std::span<const zip::Header> headers)
      : excerpt(file, headers, zip::Excerpt::Use::reading), handle(excerpt.pieces()) {}

  zip::Excerpt excerpt;
  zip::Handle handle;
};

bool starts_like_a_jar(std::string_view file) {
  constexpr std::string_view kFirstEntry = "PK\3\4";
  if (file.starts_with("#!")) return file.find(kFirstEntry) != file.npos;
  return file.starts_with("PK") && kFirstEntry.starts_with(file.substr(0, kFirstEntry.size()));
}

std::string_view why_not_a_jar(std::string_view label, std::string_view file) {
  if (file.empty()) return "not a jar: the file is empty";
  if (file.starts_with("\xca\xfe\xba\xbe")) {
    return "not a jar but a single class file; give the folder that holds its package instead";
  }
  if (label.ends_with(".java")) {
    return "not a jar but Java source; compile it, and give the class folder or jar instead";
  }
  if (starts_like_a_jar(file)) {
    return "the jar is truncated or corrupt: its list of entries is missing";
  }
  return "not a jar: the file is not in zip format";
}

}  // namespace

/// A few neighbouring entries, which libzip opens together when one is first read. It spends time
/// and memory on each entry that it opens, and of most libraries a run reads only the manifest.
/// Besides, a handle serves one thread at a time.
struct Jar::Section {
  std::mutex mutex;
  std::unique_ptr<OpenExcerpt> open;
};

bool is_zip(ByteView file) {
  return zip::find_layout(file) || starts_like_a_jar(as_text(file));
}

Jar::Jar(std::string label, SharedBytes file, std::filesystem::path path)
    : label_(std::move(label)), path_(std::move(path)), file_(std::move(file)) {
  const std::optional<zip::Layout> layout = zip::find_layout(file_.view);
  if (!layout) fail_file(label_, why_not_a_jar(label_, as_text(file_.view)));
  layout_ = *layout;
  auto headers = zip::find_headers(file_.view.subspan(layout_.directory, layout_.directory_size));
  if (!headers) fail_file(label_, kCorruptList);
  headers_ = std::move(*headers);
  sections_ = std::vector<Section>((headers_.size() + kSectionSize - 1) / kSectionSize);
  index_entries();
}

Jar::~Jar() = default;

void Jar::index_entries() {
  by_name_.reserve(headers_.size());
  SizeBudget classes(*this, "classes");
  std::uint64_t all_packed = 0;
  for (std::size_t index = 0; index < headers_.size(); ++index) {
    const zip::Header entry = headers_[index];
    if (entry.name().ends_with(".class")) {
      classes.spend(entry.name(), entry.size());
      // Classes that share one long stream would each take the time to inflate it.
      const std::uint64_t packed = entry.packed_size();
      if (packed <= file().size() && (all_packed += packed) > 2 * file().size()) {
        fail_entry(*this, entry.name(), "corrupt: it overlaps other entries");
      }
    }
    // ZipFile puts each entry at the head of its hash chain, so the last of a name wins.
    by_name_[entry.name()] = index;
  }
}

std::optional<std::size_t> Jar::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

Bytes Jar::read(std::size_t index) const {
  zip::Packed packed = read_packed(index);
  std::optional<Bytes> contents = !headers_[index].is_stored() && !packed.data.empty()
                                      ? inflate_bytes(packed.data, packed.size, Framing::raw)
                                      : std::move(packed.data);
  if (!contents || contents->size() != packed.size) {
    fail_entry(*this, name(index),
               fmt::format("corrupt: the data does not yield the stated {} bytes", packed.size));
  }
  if (checksum(*contents) != packed.crc) {
    fail_entry(*this, name(index), "corrupt: the data does not match its checksum");
  }
  return std::move(*contents);
}

/// The caller holds the lock of the entry's section.
zip::Handle& Jar::handle_of(std::size_t entry) const try {
  std::unique_ptr<OpenExcerpt>& open = sections_[entry / kSectionSize].open;
  if (!open) {
    const std::span<const zip::Header> rest = headers().subspan(entry - entry % kSectionSize);
    open = std::make_unique<OpenExcerpt>(file().subspan(layout_.origin),
                                         rest.first(std::min(rest.size(), kSectionSize)));
  }
  return open->handle;
} catch (const zip::Refusal&) {
  fail_file(label_, kCorruptList);
}

zip::Packed Jar::read_packed(std::size_t entry) const try {
  const std::lock_guard lock(sections_.at(entry / kSectionSize).mutex);
  zip::Handle& handle = handle_of(entry);
  check_readable(entry, handle.encoding(entry % kSectionSize));
  return handle.read(entry % kSectionSize);
} catch (const zip::Refusal&) {
  fail_entry(*this, name(entry), kMisplaced);
}

void Jar::check_readable(std::size_t entry, zip::Encoding encoding) const {
  if (encoding.is_encrypted) fail_entry(*this, name(entry), "encrypted, which the JVM cannot read");
  if (encoding.method != zip::kStored && encoding.method != zip::kDeflated) {
    fail_entry(*this, name(entry),
               fmt::format("compressed by method {}, which the JVM cannot read", encoding.method));
  }
  check_entry_size(*this, name(entry), headers_[entry].size());
  local_extra(entry);
}

ByteView Jar::local_extra(std::size_t entry) const {
  const std::optional<ByteView> found =
      zip::find_local_extra(file().subspan(layout_.origin), headers_.at(entry));
  if (!found) fail_entry(*this, name(entry), kMisplaced);
  return *found;
}

EntryInfo Jar::info(std::size_t entry) const {
  const zip::Header header = headers_.at(entry);
  return {header.size(), header.is_executable()};
}

}  // namespace proxyc
