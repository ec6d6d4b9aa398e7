// Whole-buffer compression and checksums, by libdeflate.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "core/base/bytes.h"

namespace proxyc {

/// A jar holds raw deflate streams; a runtime image wraps them as zlib does.
enum class Framing { raw, zlib };

/// Nothing if the stream is damaged or does not yield exactly `size` bytes.
std::optional<Bytes> inflate_bytes(ByteView stream, std::size_t size, Framing framing);

/// A raw stream, made for speed rather than size.
Bytes deflate_bytes(ByteView contents);

/// The CRC-32 of zip files, continued from `previous`.
std::uint32_t checksum(ByteView contents, std::uint32_t previous = 0);

}  // namespace proxyc
