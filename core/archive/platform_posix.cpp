#include <fcntl.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "core/archive/failure.h"
#include "core/archive/platform.h"

namespace proxyc {
namespace {

namespace fs = std::filesystem;

constexpr const char* kMarkAttribute = "user.proxyc.output";

std::error_code last_error() {
  return {errno, std::generic_category()};
}

class File {
 public:
  File(const fs::path& path, int flags, mode_t mode = 0)
      : descriptor_(::open(path.c_str(), flags | O_CLOEXEC, mode)) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File() {
    if (descriptor_ >= 0) ::close(descriptor_);
  }

  int descriptor() const { return descriptor_; }

  std::size_t readable_size(const fs::path& path) const {
    struct stat status{};
    if (descriptor_ < 0 || ::fstat(descriptor_, &status) != 0) check_io(last_error(), path, "read");
    if (!S_ISREG(status.st_mode)) fail_file(path, "cannot read: not a regular file");
    return static_cast<std::size_t>(status.st_size);
  }

  std::error_code write_and_close(ByteView contents) {
    if (descriptor_ < 0) return last_error();
    while (!contents.empty()) {
      const ssize_t written = ::write(descriptor_, contents.data(), contents.size());
      if (written < 0 && errno != EINTR) return last_error();
      if (written > 0) contents = contents.subspan(static_cast<std::size_t>(written));
    }
    // Network file systems report a full disk only here.
    return ::close(std::exchange(descriptor_, -1)) == 0 ? std::error_code() : last_error();
  }

 private:
  int descriptor_;
};

// Without O_NONBLOCK, opening a pipe would wait for a writer.
constexpr int kForReading = O_RDONLY | O_NONBLOCK;

FolderLock::State lock(int descriptor, int operation) {
  while (::flock(descriptor, operation) != 0) {
    if (errno == EWOULDBLOCK) return FolderLock::State::busy;
    if (errno != EINTR) return FolderLock::State::unavailable;
  }
  return FolderLock::State::held;
}

}  // namespace

SharedBytes map_file(const fs::path& path) {
  const File file(path, kForReading);
  const std::size_t size = file.readable_size(path);
  if (size == 0) return {};
  void* start = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.descriptor(), 0);
  if (start == MAP_FAILED) check_io(last_error(), path, "read");
  return {{static_cast<const std::uint8_t*>(start), size},
          std::shared_ptr<void>(start, [size](void* mapped) { ::munmap(mapped, size); })};
}

Bytes read_whole_file(const fs::path& path) {
  const File file(path, kForReading);
  Bytes contents(file.readable_size(path));
  for (std::size_t done = 0; done < contents.size();) {
    const ssize_t count = ::read(file.descriptor(), &contents[done], contents.size() - done);
    if (count < 0 && errno != EINTR) check_io(last_error(), path, "read");
    if (count == 0) fail_file(path, "cannot read: the file shrank while it was being read");
    if (count > 0) done += static_cast<std::size_t>(count);
  }
  return contents;
}

std::error_code write_new_file(const fs::path& path, ByteView contents, FileMode mode) {
  return File(path, O_WRONLY | O_CREAT | O_EXCL, mode == FileMode::executable ? 0777 : 0666)
      .write_and_close(contents);
}

bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return path == "/dev/stdout" || path == "/dev/stderr" || path.parent_path() == "/dev/fd" ||
         fs::is_other(path, ignored);
}

std::error_code write_to_stream(const fs::path& path, ByteView contents) {
  return File(path, O_WRONLY | O_APPEND).write_and_close(contents);
}

std::error_code test_write_access(const fs::path& path) {
  return ::faccessat(AT_FDCWD, path.c_str(), W_OK, AT_EACCESS) == 0 ? std::error_code()
                                                                    : last_error();
}

void set_file_mark(const fs::path& path, std::uint32_t mark) {
#ifdef __APPLE__
  ::setxattr(path.c_str(), kMarkAttribute, &mark, sizeof mark, 0, XATTR_NOFOLLOW);
#else
  ::lsetxattr(path.c_str(), kMarkAttribute, &mark, sizeof mark, 0);
#endif
}

std::optional<std::uint32_t> file_mark(const fs::path& path) {
  std::uint32_t mark = 0;
#ifdef __APPLE__
  const ssize_t size =
      ::getxattr(path.c_str(), kMarkAttribute, &mark, sizeof mark, 0, XATTR_NOFOLLOW);
#else
  const ssize_t size = ::lgetxattr(path.c_str(), kMarkAttribute, &mark, sizeof mark);
#endif
  return size == sizeof mark ? std::optional(mark) : std::nullopt;
}

FolderLock::FolderLock(const fs::path& folder) {
  const int descriptor = ::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) check_io(last_error(), folder, "open");
  handle_ = descriptor;
  state_ = lock(descriptor, LOCK_EX);
}

FolderLock::FolderLock(const fs::path& path, std::try_to_lock_t)
    : handle_(::open(path.c_str(), kForReading | O_NOFOLLOW | O_CLOEXEC)) {
  if (handle_ >= 0) state_ = lock(static_cast<int>(handle_), LOCK_EX | LOCK_NB);
}

FolderLock::~FolderLock() {
  if (handle_ >= 0) ::close(static_cast<int>(handle_));
}

}  // namespace proxyc
