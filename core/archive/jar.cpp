#include "core/archive/jar.h"

#include <fmt/core.h>

#include <utility>

#include "core/archive/deflate.h"
#include "core/archive/failure.h"
#include "core/archive/size_limits.h"

namespace proxyc {
namespace {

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

bool is_zip(ByteView file) {
  return zip::find_layout(file) || starts_like_a_jar(as_text(file));
}

Jar::Jar(std::string label, SharedBytes file, std::filesystem::path path)
    : label_(std::move(label)), path_(std::move(path)), file_(std::move(file)) {
  const std::optional<zip::Layout> layout = zip::find_layout(file_.view);
  if (!layout) fail_file(label_, why_not_a_jar(label_, as_text(file_.view)));
  layout_ = *layout;
  std::optional<std::vector<zip::Record>> records = zip::read_records(file_.view, layout_);
  if (!records) fail_file(label_, "the jar's list of entries is corrupt");
  records_ = std::move(*records);
  index_entries();
}

void Jar::index_entries() {
  by_name_.reserve(records_.size());
  SizeBudget classes(*this, "classes");
  std::uint64_t packed = 0;
  for (std::size_t index = 0; index < records_.size(); ++index) {
    const zip::Record& entry = records_[index];
    if (entry.name.ends_with(".class")) {
      classes.spend(entry.name, entry.size);
      // Classes that share one long stream would each take the time to inflate it.
      if (entry.packed_size <= file().size() && (packed += entry.packed_size) > 2 * file().size()) {
        fail_entry(*this, entry.name, "corrupt: it overlaps other entries");
      }
    }
    // ZipFile puts each entry at the head of its hash chain, so the last of a name wins.
    by_name_[entry.name] = index;
  }
}

std::optional<std::size_t> Jar::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

Bytes Jar::read(std::size_t index) const {
  const zip::Record& entry = record(index);
  check_readable(entry);
  const ByteView packed = payload(index).data;
  std::optional<Bytes> contents = entry.method == zip::kDeflated && !packed.empty()
                                      ? inflate_bytes(packed, entry.size, Framing::raw)
                                      : Bytes(packed.begin(), packed.end());
  if (!contents || contents->size() != entry.size) {
    fail_entry(*this, entry.name,
               fmt::format("corrupt: the data does not yield the stated {} bytes", entry.size));
  }
  if (checksum(*contents) != entry.crc) {
    fail_entry(*this, entry.name, "corrupt: the data does not match its checksum");
  }
  return std::move(*contents);
}

void Jar::check_readable(const zip::Record& entry) const {
  if ((entry.flags & zip::kEncrypted) != 0) {
    fail_entry(*this, entry.name, "encrypted, which the JVM cannot read");
  }
  if (entry.method != zip::kStored && entry.method != zip::kDeflated) {
    fail_entry(*this, entry.name,
               fmt::format("compressed by method {}, which the JVM cannot read", entry.method));
  }
  check_entry_size(*this, entry.name, entry.size);
}

zip::Payload Jar::payload(std::size_t entry) const {
  const std::optional<zip::Payload> found = zip::find_payload(file(), layout_, record(entry));
  if (!found) fail_entry(*this, name(entry), "corrupt: the data is not where the jar says it is");
  return *found;
}

EntryInfo Jar::info(std::size_t entry) const {
  constexpr std::uint32_t kOwnerMayRun = 0100 << 16;
  const zip::Record& stated = record(entry);
  return {stated.size, stated.made_by >> 8U == zip::kUnixHost &&
                           (stated.external_attributes & kOwnerMayRun) != 0};
}

}  // namespace proxyc
