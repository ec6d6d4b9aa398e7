#include "core/archive/jar.h"

#include <fmt/core.h>

#include <utility>

#include "core/archive/deflate.h"
#include "core/archive/failure.h"
#include "core/archive/size_limits.h"

namespace proxyc {
namespace {

std::string_view why_not_a_jar(std::string_view label, std::string_view file) {
  if (file.empty()) return "not a jar: the file is empty";
  if (file.starts_with("\xca\xfe\xba\xbe")) {
    return "not a jar but a single class file; give the folder that holds its package instead";
  }
  if (label.ends_with(".java")) {
    return "not a jar but Java source; compile it, and give the class folder or jar instead";
  }
  if (file.starts_with("PK") || (file.starts_with("#!") && file.find("PK\3\4") != file.npos)) {
    return "the jar is truncated or corrupt: its list of entries is missing";
  }
  return "not a jar: the file is not in zip format";
}

}  // namespace

Jar::Jar(std::string label, SharedBytes file, std::filesystem::path path)
    : label_(std::move(label)), path_(std::move(path)), file_(std::move(file)) {
  const std::optional<ZipLayout> layout = find_zip_layout(file_.view);
  if (!layout) fail_file(label_, why_not_a_jar(label_, as_text(file_.view)));
  layout_ = *layout;
  zip_ = open_zip(label_, zip_part());
  list_entries();
}

void Jar::list_entries() {
  const auto count = static_cast<std::size_t>(zip_get_num_entries(zip_.get(), 0));
  entries_.reserve(count);
  by_name_.reserve(count);
  SizeBudget classes(*this, "classes");
  for (std::size_t index = 0; index < count; ++index) {
    // The JVM takes every name for UTF-8, whatever the entry's flags say.
    zip_stat_t stat;
    if (zip_stat_index(zip_.get(), index, ZIP_FL_ENC_RAW, &stat) != 0) {
      fail_file(label_, zip_strerror(zip_.get()));
    }
    const Entry& entry =
        entries_.emplace_back(Entry{stat.name, stat.size, stat.comp_size, stat.crc,
                                    stat.comp_method, stat.encryption_method != ZIP_EM_NONE});
    if (entry.name.ends_with(".class")) classes.spend(entry.name, entry.size);
    // ZipFile puts each entry at the head of its hash chain, so the last of a name wins.
    by_name_[entry.name] = index;
  }
}

std::optional<std::size_t> Jar::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

Bytes Jar::read(std::size_t index) const {
  const Entry& entry = entries_.at(index);
  check_readable(entry);
  std::optional<Bytes> contents = read_packed(index);
  if (entry.method == ZIP_CM_DEFLATE && entry.packed_size != 0) {
    contents = inflate_bytes(*contents, entry.size, Framing::raw);
  }
  if (!contents || contents->size() != entry.size) {
    fail_entry(*this, entry.name,
               fmt::format("corrupt: the data does not yield the stated {} bytes", entry.size));
  }
  if (checksum(*contents) != entry.crc) {
    fail_entry(*this, entry.name, "corrupt: the data does not match its checksum");
  }
  return std::move(*contents);
}

void Jar::check_readable(const Entry& entry) const {
  if (entry.encrypted) fail_entry(*this, entry.name, "encrypted, which the JVM cannot read");
  if (entry.method != ZIP_CM_STORE && entry.method != ZIP_CM_DEFLATE) {
    fail_entry(*this, entry.name,
               fmt::format("compressed by method {}, which the JVM cannot read", entry.method));
  }
  check_entry_size(*this, entry.name, entry.size);
  if (entry.packed_size > file().size()) {
    fail_entry(*this, entry.name, "corrupt: the entry is longer than the jar");
  }
}

Bytes Jar::read_packed(std::size_t index) const {
  const Entry& entry = entries_[index];
  Bytes packed(entry.packed_size);
  if (packed.empty()) return packed;

  const std::lock_guard lock(mutex_);
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> stream(
      zip_fopen_index(zip_.get(), index, ZIP_FL_COMPRESSED), zip_fclose);
  if (!stream) fail_entry(*this, entry.name, fmt::format("corrupt: {}", zip_strerror(zip_.get())));
  if (std::cmp_not_equal(zip_fread(stream.get(), packed.data(), packed.size()), packed.size())) {
    fail_entry(*this, entry.name, "corrupt: the data runs past the end of the jar");
  }
  return packed;
}

EntryInfo Jar::info(std::size_t entry) const {
  constexpr zip_uint32_t kOwnerMayRun = 0100 << 16;
  zip_uint8_t system = 0;
  zip_uint32_t attributes = 0;
  const std::lock_guard lock(mutex_);
  zip_file_get_external_attributes(zip_.get(), entry, 0, &system, &attributes);
  return {entries_.at(entry).size, system == ZIP_OPSYS_UNIX && (attributes & kOwnerMayRun) != 0};
}

}  // namespace proxyc
