// Connects libzip to memory: archives that it reads and rewrites there, and entries that reach it
// already compressed.
#pragma once

#include <zip.h>

#include <cstdint>
#include <memory>
#include <string>

#include "core/base/bytes.h"

namespace proxyc {

struct ZipDiscarder {
  void operator()(zip_t* zip) const { zip_discard(zip); }
};

using ZipHandle = std::unique_ptr<zip_t, ZipDiscarder>;

/// Opens `contents`, or a new archive if that is empty. zip_close appends the new version to
/// `output`, with offsets that count from the start of `output`. Both must outlive the handle.
ZipHandle open_zip(const std::string& label, ByteView contents, Bytes* output = nullptr);

/// An entry's data as it will lie in the file.
struct PackedEntry {
  Bytes data;
  std::uint64_t size = 0;
  std::uint32_t crc = 0;
  std::uint16_t method = ZIP_CM_STORE;
};

/// `method` is ZIP_CM_STORE or ZIP_CM_DEFLATE.
PackedEntry pack_entry(ByteView contents, std::uint16_t method);

/// A source that libzip copies as it is. `entry` must outlive it.
zip_source_t* packed_source(const PackedEntry& entry);

}  // namespace proxyc
