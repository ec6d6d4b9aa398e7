// Preloaded into proxyc, it lets the Nth change to the file system go wrong. FAULT_AT gives N, and
// FAULT says how: `full` fails it and every later one for want of space, and a number is a signal
// that the process gets there. A write gets halfway first.

#include <dlfcn.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <string_view>

namespace {

template <typename Function>
Function* real(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

std::string_view setting(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets one.
  return value != nullptr ? value : "0";
}

long number_in(const char* name) {
  return std::strtol(setting(name).data(), nullptr, 10);
}

bool is_disk_full() {
  return setting("FAULT") == "full";
}

bool is_due() {
  static std::atomic<long> count;
  const long past = ++count - number_in("FAULT_AT");
  return past == 0 || (past > 0 && is_disk_full());
}

/// To this thread, so that it has arrived by the time that this returns.
void send_signal() {
  raise(static_cast<int>(number_in("FAULT")));
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
extern "C" ssize_t write(int file, const void* bytes, size_t size) {
  auto* const next = real<ssize_t(int, const void*, size_t)>("write");
  if (file <= STDERR_FILENO || !is_due()) return next(file, bytes, size);
  const ssize_t written = next(file, bytes, size / 2);
  if (is_disk_full()) {
    errno = ENOSPC;
    return -1;
  }
  send_signal();
  return written;
}

extern "C" int rename(const char* from, const char* to) {
  // A rename needs no space.
  if (!is_disk_full() && is_due()) send_signal();
  return real<int(const char*, const char*)>("rename")(from, to);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
