// An archive that libzip has open, in memory. Entries pass through it as they lie in the file, so
// that libdeflate can work on them from all threads.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "core/base/bytes.h"

namespace proxyc::zip {

// APPNOTE 4.4.5
constexpr std::uint16_t kStored = 0;
constexpr std::uint16_t kDeflated = 8;

/// An entry's data as it lies in the file, and what it takes to unpack and check it.
struct Packed {
  Bytes data;
  std::uint64_t size = 0;  ///< Once inflated.
  std::uint32_t crc = 0;
  std::uint16_t method = kStored;
};

struct Encoding {
  std::uint16_t method = kStored;
  bool is_encrypted = false;
};

/// The cause as libzip words it. Whoever knows the file makes an InputError of it.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// For one thread at a time. Every member may throw a Refusal.
class Handle {
 public:
  /// Opens the file that consists of `pieces`, which must outlive the handle.
  explicit Handle(std::vector<ByteView> pieces);
  ~Handle();

  Encoding encoding(std::size_t entry);
  Packed read(std::size_t entry);

  /// The changes take effect in write(), and `packed` must live until then.
  void remove(std::size_t entry);
  void replace(std::size_t entry, const Packed& packed);
  void add(const std::string& name, std::uint32_t unix_mode, const Packed& packed);

  /// Appends the changed archive to `file`, with offsets that count from `origin`. Appends nothing
  /// if there is no change or no entry.
  void write(Bytes& file, std::size_t origin) &&;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace proxyc::zip
