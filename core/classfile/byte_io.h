// Big-endian reading with bounds checks, and big-endian writing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/base/bytes.h"

namespace proxyc {

class ByteReader {
 public:
  /// `what` names the structure in error messages, and must outlive the reader.
  ByteReader(ByteView bytes, std::string_view what) : bytes_(bytes), what_(what) {}

  std::size_t position() const { return position_; }
  bool at_end() const { return position_ == bytes_.size(); }
  ByteView since(std::size_t start) const { return bytes_.subspan(start, position_ - start); }

  ByteView take(std::size_t count) {
    if (count > bytes_.size() - position_) fail("it ends too soon");
    position_ += count;
    return bytes_.subspan(position_ - count, count);
  }

  std::uint8_t u1() { return take(1)[0]; }

  std::uint16_t u2() {
    const ByteView pair = take(2);
    return static_cast<std::uint16_t>(pair[0] << 8 | pair[1]);
  }

  std::uint32_t u4() {
    const std::uint32_t high = u2();
    return high << 16 | u2();
  }

  std::int32_t s1() { return static_cast<std::int8_t>(u1()); }
  std::int32_t s2() { return static_cast<std::int16_t>(u2()); }
  std::int32_t s4() { return static_cast<std::int32_t>(u4()); }

  /// Throws an InputError that gives the structure, the position and the cause.
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  ByteView bytes_;
  std::string_view what_;
  std::size_t position_ = 0;
};

/// Each number is cut to the width written.
class ByteWriter {
 public:
  void u1(std::uint64_t value) { bytes_.push_back(static_cast<std::uint8_t>(value)); }

  void u2(std::uint64_t value) {
    u1(value >> 8);
    u1(value);
  }

  void u4(std::uint64_t value) {
    u2(value >> 16);
    u2(value);
  }

  void u8(std::uint64_t value) {
    u4(value >> 32);
    u4(value);
  }

  void append(ByteView bytes) { bytes_.insert(bytes_.end(), bytes.begin(), bytes.end()); }
  void reserve(std::size_t size) { bytes_.reserve(size); }
  std::size_t size() const { return bytes_.size(); }
  ByteView view() const { return bytes_; }
  Bytes finish() { return std::move(bytes_); }

 private:
  Bytes bytes_;
};

}  // namespace proxyc
