package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Proxies;
import dev.proxyc.testing.ManualExecutor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.RepeatedTest;

/** Claims, runs and cancellations of one call, all at once. A lost wake-up shows as a hang. */
class RaceTest {
  private static final int ROUNDS = 1500;
  private static final String CANCELLED = "cancelled";

  private final ExecutorService racers = Executors.newCachedThreadPool();

  @AfterEach
  void shutDown() {
    racers.shutdownNow();
  }

  @RepeatedTest(3)
  void aFutureRunsAtMostOnceAndAllSeeOneOutcome() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      ManualExecutor executor = new ManualExecutor();
      AtomicInteger runs = new AtomicInteger();
      Object proxy = async(executor, () -> countRun(runs));
      // A second task of the same executor, which competes to run the call itself.
      Object insider = async(executor, () -> observe(() -> claim(proxy)));
      Callable<Boolean> worker =
          () -> {
            executor.runAll();
            return Thread.interrupted();
          };
      List<Future<Boolean>> workers = List.of(race(worker), race(worker));

      Object outcome = raceClaimsAndCancels(proxy);
      assertEquals(outcome, claim(insider));
      for (Future<Boolean> interrupted : workers) {
        assertFalse(interrupted.get(), "an interrupt outlived its call");
      }
      assertTrue(runs.get() == 1 || (runs.get() == 0 && outcome == CANCELLED));
    }
  }

  @RepeatedTest(3)
  void aSuspensionRunsOnceOrIsCancelled() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      AtomicInteger runs = new AtomicInteger();
      Object outcome = raceClaimsAndCancels(lazy(() -> countRun(runs)));
      assertEquals(outcome == CANCELLED ? 0 : 1, runs.get());
    }
  }

  @RepeatedTest(3)
  void theDefaultExecutorLosesNoCall() throws Exception {
    for (int round = 0; round < ROUNDS; round++) {
      AtomicInteger runs = new AtomicInteger();
      Object raced = async(() -> countRun(runs));
      Object bystander = async(() -> Thread.interrupted());
      raceClaimsAndCancels(raced);
      assertEquals(false, claim(bystander));
      assertTrue(runs.get() <= 1);
    }
  }

  private Object raceClaimsAndCancels(Object proxy) throws Exception {
    List<Future<Object>> claims = new ArrayList<>();
    claims.add(race(() -> observe(() -> claim(proxy))));
    Future<Boolean> firstCancel = race(() -> Proxies.cancel(proxy));
    claims.add(race(() -> observe(() -> poll(proxy))));
    Future<CompletableFuture<Object>> converted = race(() -> Proxies.toFuture(proxy));
    Future<Boolean> secondCancel = race(() -> Proxies.cancel(proxy));

    assertFalse(firstCancel.get() && secondCancel.get(), "cancelled twice");
    Object outcome = firstCancel.get() || secondCancel.get() ? CANCELLED : 1;
    for (Future<Object> claim : claims) {
      assertEquals(outcome, claim.get());
    }
    assertEquals(outcome, observe(() -> converted.get().get()));
    return outcome;
  }

  private <T> Future<T> race(Callable<T> racer) {
    return racers.submit(
        () -> {
          jitter();
          return racer.call();
        });
  }

  private static Object poll(Object proxy) {
    while (true) {
      try {
        return Proxies.claim(proxy, Duration.ofNanos(1000));
      } catch (TimeoutException again) {
        Thread.yield();
      }
    }
  }

  private static Object observe(Callable<Object> claim) throws Exception {
    try {
      return claim.call();
    } catch (CancellationException cancelled) {
      return CANCELLED;
    }
  }

  private static int countRun(AtomicInteger runs) {
    int count = runs.incrementAndGet();
    jitter();
    return count;
  }

  private static void jitter() {
    for (int spins = ThreadLocalRandom.current().nextInt(400); spins > 0; spins--) {
      Thread.onSpinWait();
    }
  }
}
