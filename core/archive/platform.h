// What this layer needs of the operating system beyond std::filesystem.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <system_error>

#include "core/base/bytes.h"

namespace proxyc {

#ifdef _WIN32
constexpr char kPathListSeparator = ';';
constexpr const char* kJavaLauncher = "java.exe";
#else
constexpr char kPathListSeparator = ':';
constexpr const char* kJavaLauncher = "java";
#endif

/// Bytes that stay valid for as long as `owner` lives.
struct SharedBytes {
  ByteView view;
  std::shared_ptr<const void> owner;
};

/// The bytes survive the file's removal or replacement by a rename, and do not prevent them.
SharedBytes map_file(const std::filesystem::path& path);

Bytes read_whole_file(const std::filesystem::path& path);

enum class FileMode { plain, executable };

/// Fails if the file exists. The error is returned because the file is usually a temporary one,
/// whose name would not help the user.
std::error_code write_new_file(const std::filesystem::path& path, ByteView contents, FileMode mode);

/// Whether this is a device, a pipe or a name for an open descriptor, which no rename may replace.
bool is_stream(const std::filesystem::path& path);

std::error_code write_to_stream(const std::filesystem::path& path, ByteView contents);

std::error_code test_write_access(const std::filesystem::path& path);

/// Attaches a number to a file, outside its contents, if the file system can keep one.
void set_file_mark(const std::filesystem::path& path, std::uint32_t mark);

std::optional<std::uint32_t> file_mark(const std::filesystem::path& path);

/// Holds off other runs that lock the same folder, if the file system has locks.
class FolderLock {
 public:
  enum class State { held, busy, unavailable };

  /// Waits for the lock.
  explicit FolderLock(const std::filesystem::path& folder);

  /// Neither waits nor fails, and takes a file as well.
  FolderLock(const std::filesystem::path& path, std::try_to_lock_t);

  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  State state() const { return state_; }

 private:
  std::intptr_t handle_;  ///< A descriptor, or a HANDLE on Windows.
  State state_ = State::unavailable;
};

}  // namespace proxyc
