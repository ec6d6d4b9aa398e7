// Lets a program that is told to end do so without leaving temporary files. This layer handles no
// signal itself, since signals belong to the program that uses it.
#pragma once

namespace proxyc {

/// Makes every write in the process fail, now and later, unless it is past its point of no return.
/// Calls `then` once none has anything temporary on disk: at once, or from the last one's thread.
/// It is safe in a signal handler if `then` is.
void stop_writing(void (*then)()) noexcept;

/// Throws an InputError if writing has been stopped.
void check_not_stopped();

/// Holds back the `then` of `stop_writing`. It must outlive whatever removes the temporary files,
/// and nothing may wait without bound while it lives.
class WriteInProgress {
 public:
  WriteInProgress();
  WriteInProgress(const WriteInProgress&) = delete;
  WriteInProgress& operator=(const WriteInProgress&) = delete;
  ~WriteInProgress();
};

}  // namespace proxyc
