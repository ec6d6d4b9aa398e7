#include <gmock/gmock.h>

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <mutex>
#include <set>
#include <stdexcept>
#include <thread>

#include "core/base/id.h"
#include "core/base/intern_table.h"
#include "core/base/parallel.h"

namespace proxyc {
namespace {

using testing::ElementsAre;
using ThingId = Id<struct ThingTag>;

TEST(Id, OnlyTheDefaultIsFalse) {
  EXPECT_FALSE(ThingId());
  EXPECT_TRUE(ThingId(0));
}

TEST(IdVector, NumbersItsElementsInOrder) {
  IdVector<ThingId, char> letters;
  EXPECT_TRUE(letters.ids().empty());
  EXPECT_EQ(letters.add('a'), ThingId(0));
  EXPECT_EQ(letters.add('b'), ThingId(1));
  std::string seen;
  for (const ThingId id : letters.ids()) seen += letters[id];
  EXPECT_EQ(seen, "ab");
}

TEST(Slice, KeepsItsElementsWhenTheArrayGrows) {
  std::vector<int> all{1, 2, 3};
  const Slice slice = Slice::since(1, all);
  all.resize(1000);
  EXPECT_THAT(std::vector(slice.of(all).begin(), slice.of(all).end()), ElementsAre(2, 3));
}

TEST(InternTable, MakesEachPayloadOnce) {
  InternTable<int> table;
  int made = 0;
  const auto make = [&](std::string_view) { return ++made; };
  EXPECT_EQ(table.find(""), nullptr);
  EXPECT_EQ(table.intern("", make).payload, 1);
  EXPECT_EQ(table.intern("a", make).payload, 2);
  EXPECT_EQ(table.intern("", make).payload, 1);
}

TEST(InternTable, KeepsNothingWhenMakingThePayloadThrows) {
  InternTable<int> table;
  const auto refuse = [](std::string_view) -> int { throw std::runtime_error("no"); };
  EXPECT_THROW(table.intern("a", refuse), std::runtime_error);
  EXPECT_EQ(table.find("a"), nullptr);
}

TEST(InternTable, GivesAllThreadsTheSameEntriesWhileItGrows) {
  InternTable<std::size_t> table;
  std::vector<std::vector<const void*>> seen(4);
  {
    std::vector<std::jthread> threads;
    for (std::vector<const void*>& entries : seen) {
      threads.emplace_back([&table, &entries] {
        for (int key = 0; key < 20000; ++key) {
          entries.push_back(
              &table.intern(std::to_string(key), [](std::string_view t) { return t.size(); }));
        }
      });
    }
  }
  for (const auto& entries : seen) EXPECT_EQ(entries, seen[0]);
  EXPECT_EQ(std::set(seen[0].begin(), seen[0].end()).size(), seen[0].size());
  EXPECT_EQ(table.find("0"), seen[0][0]);
}

TEST(ParallelFor, VisitsEachIndexOnce) {
  std::vector<std::atomic<int>> visits(1000);
  parallel_for(visits.size(), [&](std::size_t index) { ++visits[index]; });
  for (const auto& count : visits) ASSERT_EQ(count, 1);
}

TEST(ParallelFor, RethrowsTheFailureOfTheLowestIndexWithAnyThreadCount) {
  const auto work = [] {
    parallel_for(1000, [](std::size_t index) {
      if (index >= 499) throw std::runtime_error(std::to_string(index));
    });
  };
  for (const unsigned jobs : {0, 1, 2, 1000}) {
    EXPECT_THAT([&] { with_threads(jobs, work); },
                testing::ThrowsMessage<std::runtime_error>(testing::StrEq("499")));
  }
}

TEST(ParallelFor, MayBeNestedOrEmpty) {
  std::atomic<std::size_t> calls = 0;
  parallel_for(100, [&](std::size_t outer) { parallel_for(outer, [&](std::size_t) { ++calls; }); });
  EXPECT_EQ(calls, 99 * 100 / 2);
}

TEST(ParallelFor, KeepsItsThreadsThroughManyShortLoops) {
  std::atomic<std::size_t> calls = 0;
  with_threads(0, [&] {
    for (int loop = 0; loop < 20'000; ++loop) parallel_for(3, [&](std::size_t) { ++calls; });
  });
  EXPECT_EQ(calls, 60'000);
}

TEST(ParallelFor, FinishesTheLowerIndexesAfterAHigherOneHasFailed) {
  std::atomic<std::size_t> calls = 0;
  const auto work = [&](std::size_t index) {
    if (index >= 50) throw std::runtime_error(std::to_string(index));
    std::this_thread::sleep_for(std::chrono::microseconds(200));
    ++calls;
  };
  EXPECT_THAT([&] { parallel_for(100, work); },
              testing::ThrowsMessage<std::runtime_error>(testing::StrEq("50")));
  EXPECT_EQ(calls, 50);
}

TEST(ParallelFor, KeepsAnInnerLoopOnItsThreadSoThatALockMayBeHeld) {
  std::mutex mutex;
  std::atomic<int> strays = 0;
  parallel_for(200, [&](std::size_t) {
    const std::lock_guard lock(mutex);
    const std::thread::id outer = std::this_thread::get_id();
    parallel_for(200, [&](std::size_t) { strays += std::this_thread::get_id() != outer; });
  });
  EXPECT_EQ(strays, 0);
}

#ifdef __linux__
[[noreturn]] void loop_with_no_thread_to_spare() {
  constexpr uid_t kNobody = 65534;
  // The limit does not bind root.
  if (geteuid() == 0 && setuid(kNobody) != 0) std::_Exit(2);
  const rlimit none{0, 0};
  setrlimit(RLIMIT_NPROC, &none);
  std::atomic<int> calls = 0;
  for (int loop = 0; loop < 3; ++loop) parallel_for(100, [&](std::size_t) { ++calls; });
  std::_Exit(calls == 300 ? 0 : 1);
}

TEST(ParallelFor, WorksWhereNoThreadCanBeStarted) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(loop_with_no_thread_to_spare(), testing::ExitedWithCode(0), "");
}
#endif

TEST(WithThreads, RunsItsWorkOnTheCallingThread) {
  std::thread::id worker;
  with_threads(2, [&] { worker = std::this_thread::get_id(); });
  EXPECT_EQ(worker, std::this_thread::get_id());
}

TEST(ParallelFor, StaysOnTheCallingThreadWithOneJob) {
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<int> here = 0;
  with_threads(1, [&] {
    parallel_for(1000, [&](std::size_t) { here += std::this_thread::get_id() == caller; });
  });
  EXPECT_EQ(here, 1000);
}

}  // namespace
}  // namespace proxyc
