package dev.proxyc;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.from;
import static dev.proxyc.testing.Calls.throwing;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Scenario;
import dev.proxyc.testing.Sleeper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class LimitsTest {
  /** Counts the calls that are inside it at once. */
  static class Gauge {
    final AtomicInteger now = new AtomicInteger();
    final AtomicInteger most = new AtomicInteger();

    Callable<Object> around(Callable<?> body) {
      return () -> {
        most.accumulateAndGet(now.incrementAndGet(), Math::max);
        try {
          return body.call();
        } finally {
          now.decrementAndGet();
        }
      };
    }
  }

  private static Object pause(long millis) throws InterruptedException {
    Thread.sleep(millis);
    return 1;
  }

  @Test
  void aLimitIsPositive() {
    assertThrows(IllegalArgumentException.class, () -> Async.limit(0));
  }

  @Test
  void aHundredThousandCallsFitInASmallHeap() throws Exception {
    assertEquals(List.of("100000 100"), Scenario.run(LimitsTest.class, "flood", "-Xmx256m"));
  }

  static void flood() {
    Executor limit = Async.limit(100);
    Gauge gauge = new Gauge();
    CountDownLatch full = new CountDownLatch(100);
    CountDownLatch allStarted = new CountDownLatch(1);
    Callable<Object> work =
        () -> {
          full.countDown();
          full.await();
          allStarted.await();
          return pause(1);
        };
    int sum =
        Async.scope(
            () -> {
              List<Object> calls = new ArrayList<>();
              for (int i = 0; i < 100_000; i++) {
                calls.add(async(limit, gauge.around(work)));
              }
              allStarted.countDown();
              return calls.stream().mapToInt(call -> (Integer) claim(call)).sum();
            });
    System.out.println(sum + " " + gauge.most);
  }

  @Test
  void anImpatientClaimDoesNotBreakIt() throws Exception {
    assertEquals(
        List.of("1"), Scenario.run(LimitsTest.class, "waitLong", "-Dproxyc.patienceMillis=10"));
  }

  static void waitLong() throws Exception {
    Executor limit = Async.limit(1);
    Gauge gauge = new Gauge();
    async(limit, gauge.around(() -> pause(700)));
    Object polled = async(limit, gauge.around(() -> pause(10)));
    CompletableFuture<Object> converted = Proxies.toFuture(async(limit, gauge.around(() -> 1)));
    Proxies.isReady(polled);
    claim(async(limit, gauge.around(() -> 1)));
    converted.get();
    System.out.println(gauge.most);
  }

  @Test
  void aCallKeepsItsPlaceWhileItClaimsAnUnlimitedOne() {
    Executor limit = Async.limit(2);
    Gauge gauge = new Gauge();
    Async.scope(
        () -> {
          for (int i = 0; i < 8; i++) {
            async(limit, gauge.around(() -> claim(async(() -> pause(50)))));
          }
        });
    assertTrue(gauge.most.get() <= 2);
  }

  @Test
  void noWayOfWaitingForAQueuedCallDeadlocks() throws Exception {
    Executor limit = Async.limit(1);
    Callable<Object> inner = () -> async(limit, () -> "done");
    List<Callable<Object>> waits =
        List.of(
            () -> claim(inner.call()),
            () -> Proxies.claim(inner.call(), Duration.ofDays(1)),
            () -> Proxies.toFuture(inner.call()).get(),
            () -> claim(async(() -> claim(inner.call()))),
            () -> claim(Futures.start(limit, with(values -> values[0], inner.call()))),
            () -> claim(Futures.start(with(values -> values[0], inner.call()))),
            () -> claim(Async.scope(() -> async(() -> claim(inner.call())))));
    for (Callable<Object> wait : waits) {
      assertEquals("done", claim(async(limit, wait)));
    }
    Callable<Object> plain = () -> claim(inner.call());
    var task = new FutureTask<>(plain);
    limit.execute(task);
    assertEquals("done", task.get());
  }

  @Test
  void lendingAPlaceKeepsTheLimit() {
    Executor limit = Async.limit(3);
    Gauge gauge = new Gauge();
    Callable<Object> leaf = gauge.around(() -> pause(3));
    Async.scope(
        () -> {
          for (int i = 0; i < 20; i++) {
            async(limit, () -> List.of(claim(async(() -> claim(async(limit, leaf)))), leaf.call()));
            async(limit, leaf);
          }
        });
    assertTrue(gauge.most.get() <= 3, gauge.most::toString);
  }

  @Test
  void failedAndCancelledCallsGiveUpTheirPlaces() throws Exception {
    Executor limit = Async.limit(1);
    assertThrows(IOException.class, () -> claim(Futures.start(limit, throwing(new IOException()))));
    Sleeper sleeper = new Sleeper();
    Object running = async(limit, sleeper);
    Object queued = async(limit, new Sleeper());
    Object last = async(limit, () -> sleeper.hasEnded() && !Thread.interrupted());
    sleeper.awaitBegin();
    Proxies.cancel(queued);
    assertFalse(Proxies.isReady(last));
    Proxies.cancel(running);
    assertEquals(true, claim(last));
  }

  @Test
  void itHoldsForCallsThatAnInitializerLeavesBehind() {
    Initializing.CALLS.forEach(call -> claim(call));
    assertTrue(Initializing.GAUGE.most.get() <= 2);
  }

  static class Initializing {
    static final Gauge GAUGE = new Gauge();
    static final List<Object> CALLS = new ArrayList<>();

    static {
      Executor limit = Async.limit(2);
      for (int i = 0; i < 20; i++) {
        CALLS.add(Futures.start(limit, from(Initializing.class, GAUGE.around(() -> pause(5)))));
      }
    }
  }

  @Test
  void theJvmWaitsForQueuedCalls() throws Exception {
    assertEquals(List.of("last"), Scenario.run(LimitsTest.class, "leaveCallsQueued"));
  }

  static void leaveCallsQueued() throws Exception {
    Executor limit = Async.limit(1);
    Await.onNewThread(() -> async(limit, () -> pause(300))).get();
    Futures.startVoid(limit, with(values -> System.out.printf("last%n")));
  }

  @Test
  void theRuntimesExecutorsRunAPlainTaskEachTimeTheyAreGivenIt() throws Exception {
    for (Executor executor : List.of(Async.defaultExecutor(), Async.limit(1))) {
      CountDownLatch runs = new CountDownLatch(100);
      Runnable task = runs::countDown;
      for (int i = 0; i < 100; i++) {
        executor.execute(task);
      }
      runs.await();
    }
  }
}
