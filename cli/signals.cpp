#include "cli/signals.h"

#include <atomic>
#include <csignal>
#include <cstdlib>

#include "core/archive/interruption.h"

namespace proxyc {
namespace {

std::atomic<int> received;

/// Dies of the signal itself, since a shell stops its script only for a command that did.
void end_process() {
  const int number = received;
  std::signal(number, SIG_DFL);
#ifndef _WIN32
  sigset_t blocked;
  sigemptyset(&blocked);
  sigaddset(&blocked, number);
  pthread_sigmask(SIG_UNBLOCK, &blocked, nullptr);
#endif
  std::raise(number);
  // The first process of a container is immune to it.
  constexpr int kShellsStatusForSignals = 128;
  std::_Exit(kShellsStatusForSignals + number);
}

void on_signal(int number) {
  received = number;
  stop_writing(end_process);
}

/// What the parent has chosen to ignore, as `nohup` does, stays ignored.
void end_cleanly_on(int number) {
  if (std::signal(number, on_signal) == SIG_IGN) std::signal(number, SIG_IGN);
}

}  // namespace

void handle_signals() {
  end_cleanly_on(SIGINT);
  end_cleanly_on(SIGTERM);
#ifndef _WIN32
  end_cleanly_on(SIGHUP);
  // A file size limit is then a failed write, which is cleaned up and reported.
  std::signal(SIGXFSZ, SIG_IGN);
#endif
}

}  // namespace proxyc
