#include "core/archive/jar_writer.h"

#include <algorithm>
#include <set>
#include <string>

#include "core/archive/ascii.h"
#include "core/archive/entry_name.h"
#include "core/archive/failure.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

/// 1 February 1980, which no time zone moves before the format's first day.
constexpr DosTime kFixedTime = (2U << 5U | 1U) << 16U;

constexpr std::size_t kMaxPlainEntries = 0xffff;
constexpr std::size_t kMaxPlainSize = 0xffffffff;

/// One pass of libzip from an old archive, which may be absent, to the end of `output`.
class ZipEdit {
 public:
  ZipEdit(const Archive& input, ByteView old, Bytes& output)
      : input_(input), zip_(open_zip(input.label(), old, &output)) {}

  void remove(std::size_t entry) { check(zip_delete(zip_.get(), entry), input_.name(entry)); }

  void replace(std::size_t entry, const PackedEntry& packed) {
    zip_source_t* source = packed_source(packed);
    const int result = zip_file_replace(zip_.get(), entry, source, 0);
    if (result < 0) zip_source_free(source);
    check(result, input_.name(entry));
    keep_stored(entry, packed, input_.name(entry));
  }

  void add(std::string_view name, const PackedEntry& packed, FileMode mode) {
    zip_source_t* source = packed_source(packed);
    const zip_int64_t result =
        zip_file_add(zip_.get(), std::string(name).c_str(), source, ZIP_FL_ENC_UTF_8);
    if (result < 0) zip_source_free(source);
    check(result, name);
    const auto entry = static_cast<zip_uint64_t>(result);
    keep_stored(entry, packed, name);

    const zip_uint32_t unix_mode = is_folder_name(name)           ? 0040755
                                   : mode == FileMode::executable ? 0100755
                                                                  : 0100644;
    check(zip_file_set_external_attributes(zip_.get(), entry, 0, ZIP_OPSYS_UNIX, unix_mode << 16U),
          name);
  }

  void finish() {
    if (zip_close(zip_.get()) != 0) {
      fail_file(input_.label(),
                std::string("cannot copy the entries: ") + zip_strerror(zip_.get()));
    }
    static_cast<void>(zip_.release());
  }

 private:
  /// libzip would deflate such a source; one that is deflated already it leaves alone.
  void keep_stored(zip_uint64_t entry, const PackedEntry& packed, std::string_view name) {
    if (packed.method != ZIP_CM_STORE) return;
    check(zip_set_file_compression(zip_.get(), entry, ZIP_CM_STORE, 0), name);
  }

  void check(zip_int64_t result, std::string_view name) const {
    if (result >= 0) return;
    fail_entry(input_, name, std::string("cannot put in a jar: ") + zip_strerror(zip_.get()));
  }

  const Archive& input_;
  ZipHandle zip_;
};

/// libzip writes no archive without entries.
void append_empty_zip(Bytes& output) {
  const std::size_t start = output.size();
  output.resize(start + 22);
  std::ranges::copy(as_bytes("PK\5\6"), &output[start]);
}

/// libzip 1.7 takes every timestamp through mktime and back, which moves one that is invalid or
/// falls in a daylight saving gap of the local zone. So the right ones are put in afterwards.
void set_times(Bytes& jar, const std::vector<DosTime>& times) {
  const std::optional<ZipLayout> layout = find_zip_layout(jar);
  const auto records = layout ? read_zip_records(jar, *layout) : std::nullopt;
  if (!records || records->size() != times.size()) {
    throw InternalError("the jar that was just built cannot be read back");
  }
  for (std::size_t entry = 0; entry < times.size(); ++entry) {
    set_zip_time(jar, (*records)[entry], times[entry]);
  }
}

std::vector<ZipRecord> records_of(const Jar& jar) {
  auto records = read_zip_records(jar.file(), jar.layout());
  if (!records || records->size() != jar.size()) {
    fail_file(jar.label(), "the jar is corrupt: its list of entries does not match its contents");
  }
  return std::move(*records);
}

ByteView launch_script(const Jar& jar, const std::vector<ZipRecord>& records) {
  std::size_t size = jar.layout().directory;
  for (const ZipRecord& record : records) size = std::min(size, record.local_header);
  return jar.file().first(size);
}

void apply_changes(ZipEdit& edit, std::size_t old_size, const std::vector<OutputEntry>& entries,
                   const std::vector<PackedEntry>& packed) {
  std::vector<bool> kept(old_size);
  for (const OutputEntry& entry : entries) {
    if (entry.original) kept[*entry.original] = true;
  }
  for (std::size_t entry = 0; entry < old_size; ++entry) {
    if (!kept[entry]) edit.remove(entry);
  }
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const OutputEntry& entry = entries[index];
    if (!entry.original) {
      edit.add(entry.name, packed[index], FileMode::plain);
    } else if (entry.contents != nullptr) {
      edit.replace(*entry.original, packed[index]);
    }
  }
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

PackedEntry pack_new_entry(const Archive& input, const OutputEntry& entry) {
  if (is_folder_name(entry.name)) return {};
  // Spring Boot's launcher can open a nested jar only if it is stored.
  const std::uint16_t method =
      ends_with_ignoring_case(entry.name, ".jar") ? ZIP_CM_STORE : ZIP_CM_DEFLATE;
  if (entry.contents != nullptr) return pack_entry(*entry.contents, method);
  return pack_entry(input.read(*entry.original), method);
}

}  // namespace

Bytes rewrite_jar(const Jar& input, const std::vector<OutputEntry>& entries) {
  const std::vector<ZipRecord> records = records_of(input);
  std::vector<PackedEntry> packed(entries.size());
  parallel_for(entries.size(), [&](std::size_t index) {
    const OutputEntry& entry = entries[index];
    if (entry.contents == nullptr) return;
    const bool stored = entry.original && input.is_stored(*entry.original);
    packed[index] = pack_entry(*entry.contents, stored ? ZIP_CM_STORE : ZIP_CM_DEFLATE);
  });

  std::size_t estimate = input.file().size();
  std::vector<DosTime> times;
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const OutputEntry& entry = entries[index];
    times.push_back(entry.original ? records[*entry.original].time : kFixedTime);
    estimate += packed[index].data.size() + (entry.original ? 0 : 128 + 2 * entry.name.size());
  }

  // Offsets keep their origin, except that the JVM reads zip64 only if they count the script.
  const ByteView script = launch_script(input, records);
  const bool zip64 = entries.size() >= kMaxPlainEntries || estimate >= kMaxPlainSize;
  const std::size_t origin = zip64 ? 0 : input.layout().origin;

  Bytes output;
  output.reserve(estimate);
  output.assign(script.begin() + static_cast<std::ptrdiff_t>(origin), script.end());
  if (entries.empty()) {
    append_empty_zip(output);
  } else {
    ZipEdit edit(input, input.zip_part(), output);
    apply_changes(edit, input.size(), entries, packed);
    edit.finish();
  }
  output.insert(output.begin(), script.data(), script.data() + origin);
  set_times(output, times);
  return output;
}

Bytes pack_jar(const Archive& input, std::vector<OutputEntry> entries) {
  Bytes output;
  if (entries.empty()) {
    append_empty_zip(output);
    return output;
  }
  check_output_size(input, entries);
  add_folder_entries(entries);
  std::ranges::sort(entries, {}, packing_order);
  std::vector<PackedEntry> packed(entries.size());
  parallel_for(entries.size(),
               [&](std::size_t index) { packed[index] = pack_new_entry(input, entries[index]); });

  ZipEdit edit(input, {}, output);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    edit.add(entries[index].name, packed[index], mode_of(input, entries[index]));
  }
  edit.finish();
  set_times(output, std::vector<DosTime>(entries.size(), kFixedTime));
  return output;
}

}  // namespace proxyc
