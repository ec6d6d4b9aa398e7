package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.runtime.Claims.claimInt;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.with;
import static java.util.concurrent.TimeUnit.DAYS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.proxyc.Async;
import dev.proxyc.Proxies;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Scenario;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Executors that drop a call or never get to it. Each scenario has a JVM to itself. */
class StalledExecutorsTest {
  private static final String ENDLESS_PATIENCE = "-Dproxyc.patienceMillis=86400000";
  private static final Executor DROPPING = task -> {};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "discardingPools",
        "droppedWhileTheClaimWaits",
        "stoppedPools",
        "wrappedPool",
        "noWorkers",
        "thousandsOfDroppedCalls",
        "plainTasksOnTheirOwnPool",
        "plainTaskOnABoundedQueue",
        "workerWaitsForTheClaimer",
        "poolsThatWaitForEachOther",
        "explicitFuturesAndTimedClaims",
        "busyExecutorKeepsItsCall"
      })
  void signsDecideWithoutWaitingForPatienceToRunOut(String scenario) throws Exception {
    Scenario.run(StalledExecutorsTest.class, scenario, ENDLESS_PATIENCE);
  }

  static void discardingPools() {
    keepAThreadBusy();
    for (RejectedExecutionHandler policy :
        List.<RejectedExecutionHandler>of(
            new ThreadPoolExecutor.DiscardPolicy(),
            new ThreadPoolExecutor.DiscardOldestPolicy(),
            (task, pool) -> {})) {
      ThreadPoolExecutor pool = bounded(policy);
      CompletableFuture<Object> gate = occupy(pool);
      AtomicInteger runs = new AtomicInteger();
      List<Object> proxies = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        proxies.add(async(pool, runs::incrementAndGet));
      }
      gate.complete(null);
      assertEquals(20, proxies.stream().map(Claims::claim).distinct().count());
      pool.shutdown();
      assertEquals(20, runs.get());
    }
  }

  static void droppedWhileTheClaimWaits() throws Exception {
    ThreadPoolExecutor pool = bounded(new ThreadPoolExecutor.DiscardOldestPolicy());
    pool.execute(StalledExecutorsTest::sleepUntilInterrupted);
    Object proxy = async(pool, () -> "pushed out");
    Future<Object> claimer = Await.blockedOnNewThread(() -> claim(proxy));
    pool.execute(() -> {});
    assertEquals("pushed out", claimer.get());
    pool.shutdownNow();
  }

  static void stoppedPools() {
    keepAThreadBusy();
    for (ExecutorService pool :
        List.of(
            Executors.newFixedThreadPool(1),
            Executors.newSingleThreadExecutor(),
            Executors.newSingleThreadScheduledExecutor())) {
      pool.execute(StalledExecutorsTest::sleepUntilInterrupted);
      AtomicInteger runs = new AtomicInteger();
      Object first = async(pool, runs::incrementAndGet);
      Object second = Futures.start(pool, with(values -> (int) values[0] + 1, first));
      List<Runnable> unrun = pool.shutdownNow();
      assertEquals(2, claim(second));
      unrun.forEach(Runnable::run);
      assertEquals(1, runs.get());
    }
  }

  static void wrappedPool() {
    ThreadPoolExecutor pool = bounded(new ThreadPoolExecutor.DiscardPolicy());
    Executor wrapper = task -> pool.execute(() -> task.run());
    CompletableFuture<Object> gate = occupy(pool);
    Object queued = async(wrapper, Thread::currentThread);
    Object dropped = async(wrapper, Thread::currentThread);
    gate.complete(null);
    assertNotSame(Thread.currentThread(), claim(queued));
    assertSame(Thread.currentThread(), claim(dropped));
    pool.shutdown();
  }

  static void noWorkers() {
    assertEquals(1, claim(async(DROPPING, () -> 1)));
    keepAThreadBusy();
    assertEquals(2, claim(async(Executors.newFixedThreadPool(1, task -> null), () -> 2)));
  }

  static void thousandsOfDroppedCalls() {
    for (int i = 0; i < 50_000; i++) {
      assertEquals(1, claim(async(DROPPING, () -> 1)));
    }
  }

  static void plainTasksOnTheirOwnPool() throws Exception {
    keepAThreadBusy();
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    timer.schedule(() -> {}, 1, DAYS);
    ExecutorService single = Executors.newSingleThreadExecutor();
    for (int i = 0; i < 20_000; i++) {
      assertEquals(1, single.submit(() -> claim(async(single, () -> 1))).get());
    }
    single.shutdown();

    ExecutorService three = Executors.newFixedThreadPool(3);
    CyclicBarrier all = new CyclicBarrier(3);
    Callable<Object> request = () -> all.await() < 0 ? 0 : claim(async(three, () -> 1));
    for (Future<Object> response : three.invokeAll(List.of(request, request, request))) {
      assertEquals(1, response.get());
    }
    three.shutdown();
    timer.shutdownNow();
  }

  static void plainTaskOnABoundedQueue() throws Exception {
    ThreadPoolExecutor pool = bounded(new ThreadPoolExecutor.AbortPolicy());
    Callable<Integer> twice = () -> claimInt(async(pool, () -> 1)) + claimInt(async(pool, () -> 2));
    assertEquals(3, pool.submit(twice).get(1, DAYS));
    pool.shutdown();
  }

  static void workerWaitsForTheClaimer() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    CompletableFuture<Object> gate = occupy(pool);
    gate.complete(claim(async(pool, () -> "first")));
    pool.shutdown();
  }

  static void poolsThatWaitForEachOther() {
    ExecutorService left = Executors.newFixedThreadPool(1);
    ExecutorService right = Executors.newFixedThreadPool(1);
    assertEquals(
        1, claim(async(left, () -> claim(async(right, () -> claim(async(left, () -> 1)))))));
    left.shutdown();
    right.shutdown();
  }

  static void explicitFuturesAndTimedClaims() throws Exception {
    assertEquals(1, Proxies.toFuture(async(DROPPING, () -> 1)).get());
    assertEquals(2, Proxies.claim(async(DROPPING, () -> 2), Duration.ofDays(1)));
    Object polled = async(Executors.newFixedThreadPool(1, task -> null), () -> 0);
    Await.until(() -> Proxies.isReady(polled));
    ExecutorService pool = Executors.newFixedThreadPool(1);
    assertEquals(3, claim(async(pool, () -> Proxies.toFuture(async(pool, () -> 3)).get())));
    pool.shutdown();
    Async.setDefaultExecutor(DROPPING);
    assertEquals(4, Proxies.toFuture(lazy(() -> 4)).get());
  }

  static void busyExecutorKeepsItsCall() {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    for (Executor executor : List.<Executor>of(pool, pool::execute)) {
      pool.submit(StalledExecutorsTest::workForAWhile);
      assertNotSame(Thread.currentThread(), claim(async(executor, Thread::currentThread)));
    }
    pool.shutdown();
  }

  @Test
  void patienceDecidesWhereThereIsNoSign() throws Exception {
    Scenario.run(StalledExecutorsTest.class, "droppedInABusyJvm", "-Dproxyc.patienceMillis=50");
  }

  static void droppedInABusyJvm() {
    keepAThreadBusy();
    assertEquals(1, claim(async(DROPPING, () -> 1)));
  }

  @Test
  void aClaimNeverOvertakesAnEarlierCallThatIsGettingOn() throws Exception {
    Scenario.run(StalledExecutorsTest.class, "behindASlowCall", "-Dproxyc.patienceMillis=50");
  }

  static void behindASlowCall() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    Executor opaque = pool::execute;
    List<String> order = new ArrayList<>();
    CompletableFuture<Object> begun = new CompletableFuture<>();
    Object slow = async(StalledExecutorsTest::workForAWhile);
    async(opaque, () -> begun.complete(null) && claim(slow) == null && order.add("first"));
    begun.get();
    claim(async(opaque, () -> order.add("second")));
    assertEquals(List.of("first", "second"), order);
    pool.shutdown();
  }

  private static ThreadPoolExecutor bounded(RejectedExecutionHandler policy) {
    return new ThreadPoolExecutor(1, 1, 0, DAYS, new ArrayBlockingQueue<>(1), policy);
  }

  private static CompletableFuture<Object> occupy(Executor pool) {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    pool.execute(gate::join);
    return gate;
  }

  /** So that the JVM as a whole is never at rest. */
  private static void keepAThreadBusy() {
    Await.onNewThread(Executors.callable(StalledExecutorsTest::sleepUntilInterrupted));
  }

  private static Object workForAWhile() throws InterruptedException {
    Thread.sleep(600);
    return null;
  }

  private static void sleepUntilInterrupted() {
    try {
      DAYS.sleep(1);
    } catch (InterruptedException stop) {
      // This is how it ends.
    }
  }
}
