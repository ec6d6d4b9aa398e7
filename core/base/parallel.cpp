#include "core/base/parallel.h"

#include <oneapi/tbb/blocked_range.h>
#include <oneapi/tbb/info.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <climits>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

namespace proxyc {
namespace {

/// What serves the loops that a thread starts.
enum class Server { undecided, this_thread, arena };

thread_local Server server = Server::undecided;

class ServerScope {
 public:
  explicit ServerScope(Server chosen) : outer_(std::exchange(server, chosen)) {}
  ServerScope(const ServerScope&) = delete;
  ServerScope& operator=(const ServerScope&) = delete;
  ~ServerScope() { server = outer_; }

 private:
  Server outer_;
};

/// One per core, unless the system has too few to spare. oneTBB does not recover when it is refused
/// a thread, so they are tried here first.
unsigned count_usable_threads() {
  const auto cores = static_cast<unsigned>(tbb::info::default_concurrency());
  std::mutex gate;
  std::unique_lock closed(gate);
  std::vector<std::thread> trials;
  trials.reserve(cores);
  unsigned usable = cores;
  try {
    while (trials.size() + 1 < cores)
      trials.emplace_back([&] { const std::lock_guard wait(gate); });
  } catch (const std::exception&) {
    // The work needs room too, if what ran out is memory.
    usable = 1 + static_cast<unsigned>(trials.size()) / 2;
  }
  closed.unlock();
  for (std::thread& trial : trials) trial.join();
  return usable;
}

unsigned usable_threads() {
  static const unsigned count = count_usable_threads();
  return count;
}

/// oneTBB would rethrow the failure that came first in time, and cancel the lower indexes too.
class Loop {
 public:
  Loop(std::size_t count, const std::function<void(std::size_t)>& work)
      : work_(work), end_(count) {}

  void run(std::size_t first, std::size_t last) {
    // The cores are busy. Besides, a thread that waited for an inner loop would be given other work
    // of this one, perhaps while it holds a lock.
    const ServerScope inner_loops(Server::this_thread);
    for (std::size_t index = first; index < last && index < end_; ++index) call(index);
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void call(std::size_t index) {
    try {
      work_(index);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (index >= end_) return;
      end_ = index;
      failure_ = std::current_exception();
    }
  }

  const std::function<void(std::size_t)>& work_;
  std::atomic<std::size_t> end_;  ///< The count, or the lowest index that has failed.
  std::mutex mutex_;
  std::exception_ptr failure_;
};

}  // namespace

void parallel_for(std::size_t count, const std::function<void(std::size_t)>& work) {
  if (server == Server::undecided) return with_threads(0, [&] { parallel_for(count, work); });
  Loop loop(count, work);
  if (server == Server::this_thread || count <= 1) {
    loop.run(0, count);
  } else {
    using Range = tbb::blocked_range<std::size_t>;
    tbb::parallel_for(Range(0, count), [&](Range range) { loop.run(range.begin(), range.end()); });
  }
  loop.rethrow_failure();
}

void with_threads(unsigned jobs, const std::function<void()>& work) {
  const unsigned threads = jobs == 1 ? 1 : std::min(jobs == 0 ? UINT_MAX : jobs, usable_threads());
  const ServerScope loops(threads == 1 ? Server::this_thread : Server::arena);
  if (threads == 1) return work();
  tbb::task_arena(static_cast<int>(threads)).execute(work);
}

}  // namespace proxyc
