#include "core/archive/zip_handle.h"

#include <zip.h>

#include <algorithm>
#include <forward_list>
#include <new>
#include <tuple>
#include <utility>

namespace proxyc::zip {
namespace {

[[noreturn]] void refuse(zip_error_t* error) {
  if (zip_error_code_zip(error) == ZIP_ER_MEMORY) throw std::bad_alloc();
  throw Refusal(zip_error_strerror(error));
}

struct Error : zip_error_t {
  Error() : zip_error_t() { zip_error_init(this); }
  Error(const Error&) = delete;
  Error& operator=(const Error&) = delete;
  ~Error() { zip_error_fini(this); }
};

/// A file in memory, behind the callback of zip_source_function(3).
class Source {
 public:
  explicit Source(std::vector<ByteView> pieces) : pieces_(std::move(pieces)) {
    for (const ByteView piece : pieces_) size_ += piece.size();
  }

  explicit Source(const Packed& packed) : Source({ByteView(packed.data)}) { packed_ = &packed; }

  /// The result must not outlive this.
  zip_source_t* for_libzip() {
    zip_source_t* source = zip_source_function_create(callback, this, &error_);
    if (source == nullptr) refuse(&error_);
    return source;
  }

  void write_to(Bytes& file, std::size_t origin) {
    output_ = &file;
    origin_ = origin;
    written_ = file.size() - origin;
  }

 private:
  static zip_int64_t callback(void* self, void* data, zip_uint64_t size, zip_source_cmd_t command) {
    Source& source = *static_cast<Source*>(self);
    try {
      return source.obey(command, data, size);
    } catch (const std::bad_alloc&) {
      zip_error_set(&source.error_, ZIP_ER_MEMORY, 0);
      return -1;
    }
  }

  zip_int64_t obey(zip_source_cmd_t command, void* data, zip_uint64_t size) {
    switch (command) {
      case ZIP_SOURCE_SUPPORTS: return ZIP_SOURCE_SUPPORTS_WRITABLE;
      case ZIP_SOURCE_ERROR: return zip_error_to_data(&error_, data, size);
      case ZIP_SOURCE_STAT: return describe(*static_cast<zip_stat_t*>(data));
      case ZIP_SOURCE_OPEN: position_ = 0; return 0;
      case ZIP_SOURCE_READ: return read({static_cast<std::uint8_t*>(data), size});
      case ZIP_SOURCE_SEEK: return seek(position_, size_, data, size);
      case ZIP_SOURCE_TELL: return static_cast<zip_int64_t>(position_);
      case ZIP_SOURCE_WRITE: return write({static_cast<const std::uint8_t*>(data), size});
      case ZIP_SOURCE_SEEK_WRITE: return seek(written_, output_->size() - origin_, data, size);
      case ZIP_SOURCE_TELL_WRITE: return static_cast<zip_int64_t>(written_);
      default: return 0;  // Memory needs no closing, committing or removing.
    }
  }

  zip_int64_t describe(zip_stat_t& stat) const {
    stat.valid = ZIP_STAT_SIZE;
    stat.size = size_;
    if (packed_ != nullptr) {
      // Told the method, libzip takes the data as it is. Told a time, it does not ask the clock.
      stat.valid |= ZIP_STAT_COMP_SIZE | ZIP_STAT_COMP_METHOD | ZIP_STAT_CRC | ZIP_STAT_MTIME;
      stat.size = packed_->size;
      stat.comp_size = size_;
      stat.comp_method = packed_->method;
      stat.crc = packed_->crc;
      stat.mtime = 0;
    }
    return sizeof stat;
  }

  /// Stops at the end of a piece, and libzip asks again.
  zip_int64_t read(std::span<std::uint8_t> buffer) {
    std::size_t skipped = position_;
    for (const ByteView piece : pieces_) {
      if (skipped < piece.size()) {
        const std::size_t count = std::min(buffer.size(), piece.size() - skipped);
        std::copy_n(&piece[skipped], count, buffer.data());
        position_ += count;
        return static_cast<zip_int64_t>(count);
      }
      skipped -= piece.size();
    }
    return 0;
  }

  zip_int64_t write(ByteView bytes) {
    const std::size_t at = origin_ + written_;
    const ByteView over_old = bytes.first(std::min(bytes.size(), output_->size() - at));
    const ByteView past_end = bytes.subspan(over_old.size());
    std::copy_n(over_old.data(), over_old.size(), output_->data() + at);
    output_->insert(output_->end(), past_end.begin(), past_end.end());
    written_ += bytes.size();
    return std::ssize(bytes);
  }

  zip_int64_t seek(std::size_t& position, std::size_t end, void* request, zip_uint64_t size) {
    const zip_int64_t target =
        zip_source_seek_compute_offset(position, end, request, size, &error_);
    if (target < 0) return -1;
    position = static_cast<std::size_t>(target);
    return 0;
  }

  std::vector<ByteView> pieces_;
  std::size_t size_ = 0;
  std::size_t position_ = 0;
  const Packed* packed_ = nullptr;
  Bytes* output_ = nullptr;
  std::size_t origin_ = 0;
  std::size_t written_ = 0;  ///< The position in the output, from its origin.
  Error error_;
};

}  // namespace

struct Handle::State {
  explicit State(std::vector<ByteView> pieces) : file(std::move(pieces)) {}

  void check(zip_int64_t result) const {
    if (result < 0) refuse(zip_get_error(archive.get()));
  }

  zip_stat_t stat(std::size_t entry) const {
    zip_stat_t stat;
    check(zip_stat_index(archive.get(), entry, ZIP_FL_ENC_RAW, &stat));
    return stat;
  }

  /// `attach` hands a source to the archive, and returns the index of its entry or -1.
  template <typename Attach>
  zip_uint64_t fill(const Packed& packed, Attach attach) {
    zip_source_t* source = entries.emplace_front(packed).for_libzip();
    const zip_int64_t entry = attach(source);
    if (entry < 0) zip_source_free(source);
    check(entry);
    // libzip would take stored data for data that it is to compress.
    if (packed.method == kStored) {
      check(zip_set_file_compression(archive.get(), entry, ZIP_CM_STORE, 0));
    }
    return entry;
  }

  /// Later releases of libzip drop them when they replace the data. `header` is local or central.
  void keep_extra_fields(zip_uint64_t entry, zip_flags_t header) const {
    if (zip_file_extra_fields_count(archive.get(), entry, header) != 0) return;
    zip_uint16_t id = 0;
    zip_uint16_t size = 0;
    for (zip_uint16_t field = 0;; ++field) {
      const zip_uint8_t* data = zip_file_extra_field_get(archive.get(), entry, field, &id, &size,
                                                         header | ZIP_FL_UNCHANGED);
      if (data == nullptr) return;
      check(zip_file_extra_field_set(archive.get(), entry, id, ZIP_EXTRA_FIELD_NEW, data, size,
                                     header));
    }
  }

  Source file;
  std::forward_list<Source> entries;
  std::unique_ptr<zip_t, decltype(&zip_discard)> archive{nullptr, zip_discard};
};

Handle::Handle(std::vector<ByteView> pieces) : state_(std::make_unique<State>(std::move(pieces))) {
  Error error;
  zip_source_t* source = state_->file.for_libzip();
  state_->archive.reset(zip_open_from_source(source, 0, &error));
  if (state_->archive) return;
  zip_source_free(source);
  refuse(&error);
}

Handle::~Handle() = default;

Encoding Handle::encoding(std::size_t entry) {
  const zip_stat_t stat = state_->stat(entry);
  return {stat.comp_method, stat.encryption_method != ZIP_EM_NONE};
}

Packed Handle::read(std::size_t entry) {
  const zip_stat_t stat = state_->stat(entry);
  Packed packed{Bytes(stat.comp_size), stat.size, stat.crc, stat.comp_method};
  const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
      zip_fopen_index(state_->archive.get(), entry, ZIP_FL_COMPRESSED), zip_fclose);
  state_->check(file ? 0 : -1);
  const zip_int64_t count = zip_fread(file.get(), packed.data.data(), stat.comp_size);
  // Later releases of libzip give no data for an empty entry, even if it has a deflate stream.
  if (count == 0 && stat.size == 0) packed.data.clear();
  if (count != std::ssize(packed.data)) refuse(zip_file_get_error(file.get()));
  return packed;
}

void Handle::remove(std::size_t entry) {
  state_->check(zip_delete(state_->archive.get(), entry));
}

void Handle::replace(std::size_t entry, const Packed& packed) {
  state_->fill(packed, [&](zip_source_t* source) {
    const int result = zip_file_replace(state_->archive.get(), entry, source, 0);
    return result < 0 ? result : static_cast<zip_int64_t>(entry);
  });
  state_->keep_extra_fields(entry, ZIP_FL_LOCAL);
  state_->keep_extra_fields(entry, ZIP_FL_CENTRAL);
}

void Handle::add(const std::string& name, std::uint32_t unix_mode, const Packed& packed) {
  zip_t* archive = state_->archive.get();
  const zip_uint64_t entry = state_->fill(packed, [&](zip_source_t* source) {
    return zip_file_add(archive, name.c_str(), source, ZIP_FL_ENC_GUESS);
  });
  state_->check(
      zip_file_set_external_attributes(archive, entry, 0, ZIP_OPSYS_UNIX, unix_mode << 16U));
}

void Handle::write(Bytes& file, std::size_t origin) && {
  state_->file.write_to(file, origin);
  state_->check(zip_close(state_->archive.get()));
  // zip_close has freed it.
  std::ignore = state_->archive.release();
}

}  // namespace proxyc::zip
