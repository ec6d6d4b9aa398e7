#include "core/archive/zip_sources.h"

#include <algorithm>
#include <new>

#include "core/archive/deflate.h"
#include "core/archive/failure.h"

namespace proxyc {
namespace {

/// The state behind a zip_source_callback. libzip owns it, and ends its life with ZIP_SOURCE_FREE.
class MemorySource {
 public:
  MemorySource(ByteView input, Bytes* output) : input_(input), output_(output) {
    zip_error_init(&error_);
    zip_stat_init(&stat_);
    stat_.valid = ZIP_STAT_SIZE;
    stat_.size = input.size();
  }

  explicit MemorySource(const PackedEntry& entry) : MemorySource(entry.data, nullptr) {
    stat_.valid |= ZIP_STAT_COMP_SIZE | ZIP_STAT_COMP_METHOD | ZIP_STAT_CRC;
    stat_.size = entry.size;
    stat_.comp_size = entry.data.size();
    stat_.comp_method = entry.method;
    stat_.crc = entry.crc;
  }

  static zip_source_t* hand_over(std::unique_ptr<MemorySource> state) {
    zip_source_t* source = zip_source_function_create(callback, state.get(), nullptr);
    if (source == nullptr) throw std::bad_alloc();
    static_cast<void>(state.release());
    return source;
  }

 private:
  static zip_int64_t callback(void* state, void* data, zip_uint64_t size,
                              zip_source_cmd_t command) {
    auto* self = static_cast<MemorySource*>(state);
    if (command == ZIP_SOURCE_FREE) {
      delete self;
      return 0;
    }
    try {
      return self->run(command, data, size);
    } catch (const std::bad_alloc&) {
      // An exception must not unwind through libzip's C frames.
      zip_error_set(&self->error_, ZIP_ER_MEMORY, 0);
      return -1;
    }
  }

  zip_int64_t run(zip_source_cmd_t command, void* data, std::size_t size) {
    switch (command) {
      case ZIP_SOURCE_SUPPORTS:
        return output_ != nullptr ? ZIP_SOURCE_SUPPORTS_WRITABLE : ZIP_SOURCE_SUPPORTS_SEEKABLE;
      case ZIP_SOURCE_STAT: *static_cast<zip_stat_t*>(data) = stat_; return sizeof stat_;
      case ZIP_SOURCE_ERROR: return zip_error_to_data(&error_, data, size);
      case ZIP_SOURCE_OPEN: read_at_ = 0; return 0;
      case ZIP_SOURCE_READ: return read(static_cast<std::uint8_t*>(data), size);
      case ZIP_SOURCE_SEEK: return seek(read_at_, input_.size(), data, size);
      case ZIP_SOURCE_TELL: return static_cast<zip_int64_t>(read_at_);
      case ZIP_SOURCE_BEGIN_WRITE: write_at_ = output_->size(); return 0;
      case ZIP_SOURCE_WRITE: return write({static_cast<const std::uint8_t*>(data), size});
      case ZIP_SOURCE_SEEK_WRITE: return seek(write_at_, output_->size(), data, size);
      case ZIP_SOURCE_TELL_WRITE: return static_cast<zip_int64_t>(write_at_);
      case ZIP_SOURCE_CLOSE:
      case ZIP_SOURCE_COMMIT_WRITE:
      case ZIP_SOURCE_ROLLBACK_WRITE:
      case ZIP_SOURCE_REMOVE: return 0;
      default: zip_error_set(&error_, ZIP_ER_OPNOTSUPP, 0); return -1;
    }
  }

  zip_int64_t read(std::uint8_t* to, std::size_t size) {
    const ByteView part = input_.subspan(read_at_, std::min(size, input_.size() - read_at_));
    std::ranges::copy(part, to);
    read_at_ += part.size();
    return static_cast<zip_int64_t>(part.size());
  }

  zip_int64_t write(ByteView part) {
    output_->resize(std::max(output_->size(), write_at_ + part.size()));
    std::ranges::copy(part, output_->data() + write_at_);
    write_at_ += part.size();
    return static_cast<zip_int64_t>(part.size());
  }

  zip_int64_t seek(std::size_t& position, std::size_t length, void* request, std::size_t size) {
    const zip_int64_t to = zip_source_seek_compute_offset(position, length, request, size, &error_);
    if (to < 0) return -1;
    position = static_cast<std::size_t>(to);
    return 0;
  }

  ByteView input_;
  Bytes* output_;
  std::size_t read_at_ = 0;
  std::size_t write_at_ = 0;
  zip_stat_t stat_;
  zip_error_t error_;
};

}  // namespace

ZipHandle open_zip(const std::string& label, ByteView contents, Bytes* output) {
  zip_source_t* source = MemorySource::hand_over(std::make_unique<MemorySource>(contents, output));
  const int flags = output == nullptr ? ZIP_RDONLY : contents.empty() ? ZIP_TRUNCATE : 0;
  zip_error_t error;
  zip_error_init(&error);
  ZipHandle zip(zip_open_from_source(source, flags, &error));
  if (zip) return zip;

  const std::string cause = zip_error_strerror(&error);
  zip_error_fini(&error);
  zip_source_free(source);
  fail_file(label, "the jar's list of entries is corrupt (" + cause + ")");
}

PackedEntry pack_entry(ByteView contents, std::uint16_t method) {
  return {
      method == ZIP_CM_STORE ? Bytes(contents.begin(), contents.end()) : deflate_bytes(contents),
      contents.size(), checksum(contents), method};
}

zip_source_t* packed_source(const PackedEntry& entry) {
  return MemorySource::hand_over(std::make_unique<MemorySource>(entry));
}

}  // namespace proxyc
