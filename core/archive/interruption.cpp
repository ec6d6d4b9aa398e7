#include "core/archive/interruption.h"

#include <atomic>

#include "core/base/error.h"

namespace proxyc {
namespace {

// A signal handler can reach nothing but globals. Each side stores to its own and then loads the
// other's, so at least one of them sees both.
std::atomic<unsigned> writes_in_progress;
std::atomic<void (*)()> after_stopping;

void end_write() {
  if (--writes_in_progress > 0) return;
  if (const auto then = after_stopping.load()) then();
}

[[noreturn]] void fail_as_stopped() {
  throw InputError("interrupted");
}

}  // namespace

void stop_writing(void (*then)()) noexcept {
  after_stopping = then;
  if (writes_in_progress == 0) then();
}

void check_not_stopped() {
  if (after_stopping.load() != nullptr) fail_as_stopped();
}

WriteInProgress::WriteInProgress() {
  ++writes_in_progress;
  if (after_stopping.load() == nullptr) return;
  end_write();
  fail_as_stopped();
}

WriteInProgress::~WriteInProgress() {
  end_write();
}

}  // namespace proxyc
