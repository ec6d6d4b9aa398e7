#include <windows.h>

#include <algorithm>
#include <utility>

#include "core/archive/failure.h"
#include "core/archive/platform.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

/// An alternate data stream, which NTFS carries along when the file is renamed.
constexpr const wchar_t* kMarkStream = L":proxyc.output";

/// ReadFile and WriteFile count in 32 bits.
constexpr std::size_t kMaxTransfer = std::size_t{1} << 30;

std::error_code last_error() {
  return {static_cast<int>(::GetLastError()), std::system_category()};
}

class File {
 public:
  File(const fs::path& path, DWORD access, DWORD creation, DWORD flags = FILE_ATTRIBUTE_NORMAL)
      : handle_(::CreateFileW(path.c_str(), access,
                              FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr,
                              creation, flags, nullptr)),
        error_(handle_ == INVALID_HANDLE_VALUE ? last_error() : std::error_code()) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (!error_) ::CloseHandle(handle_);
  }

  HANDLE handle() const { return handle_; }

  /// Why the file could not be opened.
  std::error_code error() const { return error_; }

  std::size_t readable_size(const fs::path& path) const {
    check_io(error_, path, "read");
    if (::GetFileType(handle_) != FILE_TYPE_DISK)
      fail_file(path, "cannot read: not a regular file");
    LARGE_INTEGER size{};
    if (::GetFileSizeEx(handle_, &size) == 0) check_io(last_error(), path, "read");
    return static_cast<std::size_t>(size.QuadPart);
  }

  std::error_code write(ByteView contents) const {
    if (error_) return error_;
    for (DWORD written = 0; !contents.empty(); contents = contents.subspan(written)) {
      const auto size = static_cast<DWORD>(std::min(contents.size(), kMaxTransfer));
      if (::WriteFile(handle_, contents.data(), size, &written, nullptr) == 0) return last_error();
    }
    return {};
  }

 private:
  HANDLE handle_;
  std::error_code error_;
};

fs::path mark_stream(fs::path file) {
  return file += kMarkStream;
}

/// A folder cannot be locked, so a mutex stands for it, the same for each of its names. A killed
/// owner releases it too.
HANDLE open_mutex(const fs::path& folder, std::error_code& error) {
  const File file(folder, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
  BY_HANDLE_FILE_INFORMATION about{};
  if (file.error() || ::GetFileInformationByHandle(file.handle(), &about) == 0) {
    error = file.error() ? file.error() : last_error();
    return nullptr;
  }
  std::wstring name = L"Global\\proxyc";
  for (const DWORD part : {about.dwVolumeSerialNumber, about.nFileIndexHigh, about.nFileIndexLow}) {
    name += L'-' + std::to_wstring(part);
  }
  const HANDLE mutex = ::CreateMutexW(nullptr, FALSE, name.c_str());
  if (mutex == nullptr) error = last_error();
  return mutex;
}

FolderLock::State lock(HANDLE mutex, DWORD milliseconds) {
  switch (::WaitForSingleObject(mutex, milliseconds)) {
    case WAIT_OBJECT_0:
    case WAIT_ABANDONED: return FolderLock::State::held;
    case WAIT_TIMEOUT: return FolderLock::State::busy;
    default: return FolderLock::State::unavailable;
  }
}

}  // namespace

// Windows will not replace a file that is mapped, which rewriting in place must do.
SharedBytes map_file(const fs::path& path) {
  const auto contents = std::make_shared<const Bytes>(read_whole_file(path));
  return {*contents, contents};
}

Bytes read_whole_file(const fs::path& path) {
  const File file(path, GENERIC_READ, OPEN_EXISTING);
  Bytes contents(file.readable_size(path));
  for (std::size_t done = 0; done < contents.size();) {
    const auto size = static_cast<DWORD>(std::min(contents.size() - done, kMaxTransfer));
    DWORD count = 0;
    if (::ReadFile(file.handle(), &contents[done], size, &count, nullptr) == 0) {
      check_io(last_error(), path, "read");
    }
    if (count == 0) fail_file(path, "cannot read: the file shrank while it was being read");
    done += count;
  }
  return contents;
}

std::error_code write_new_file(const fs::path& path, ByteView contents, FileMode /*mode*/) {
  return File(path, GENERIC_WRITE, CREATE_NEW).write(contents);
}

bool is_stream(const fs::path& path) {
  return ::lstrcmpiW(path.c_str(), L"NUL") == 0 || ::lstrcmpiW(path.c_str(), L"CON") == 0 ||
         path.native().starts_with(LR"(\\.\pipe\)");
}

std::error_code write_to_stream(const fs::path& path, ByteView contents) {
  return File(path, GENERIC_WRITE, OPEN_EXISTING).write(contents);
}

std::error_code test_write_access(const fs::path& path) {
  return File(path, FILE_WRITE_DATA, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS).error();
}

void set_file_mark(const fs::path& path, std::uint32_t mark) {
  File(mark_stream(path), GENERIC_WRITE, CREATE_ALWAYS)
      .write({reinterpret_cast<const std::uint8_t*>(&mark), sizeof mark});
}

std::optional<std::uint32_t> file_mark(const fs::path& path) {
  const File file(mark_stream(path), GENERIC_READ, OPEN_EXISTING);
  std::uint32_t mark = 0;
  DWORD size = 0;
  if (!file.error()) ::ReadFile(file.handle(), &mark, sizeof mark, &size, nullptr);
  return size == sizeof mark ? std::optional(mark) : std::nullopt;
}

FolderLock::FolderLock(const fs::path& folder) {
  std::error_code error;
  const HANDLE mutex = open_mutex(folder, error);
  check_io(error, folder, "lock");
  handle_ = reinterpret_cast<std::intptr_t>(mutex);
  state_ = lock(mutex, INFINITE);
}

FolderLock::FolderLock(const fs::path& path, std::try_to_lock_t) {
  std::error_code error;
  const HANDLE mutex = open_mutex(path, error);
  handle_ = reinterpret_cast<std::intptr_t>(mutex);
  if (!error) state_ = lock(mutex, 0);
}

FolderLock::~FolderLock() {
  const auto mutex = reinterpret_cast<HANDLE>(handle_);
  if (state_ == State::held) ::ReleaseMutex(mutex);
  if (mutex != nullptr) ::CloseHandle(mutex);
}

}  // namespace proxyc
