package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.from;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.proxyc.Proxies;
import dev.proxyc.ThreadPerObjectExecutor;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.ManualExecutor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

/** Each host's calls are lambdas, which enter a static method of the host as generated ones do. */
class ClassInitializationTest {
  private static final ManualExecutor MANUAL = new ManualExecutor();

  static class Claiming {
    static final Object VALUE;

    static {
      Object proxy = Futures.start(ClassInitializationTest::giveAHeadStart, call("claimed"));
      VALUE = claim(proxy);
    }

    static Call call(String result) {
      return from(Claiming.class, () -> result);
    }
  }

  @Test
  void anInitialiserRunsTheCallThatItClaims() {
    assertEquals("claimed", Claiming.VALUE);
  }

  static class Timed {
    static final Object VALUE;

    static {
      try {
        VALUE = Proxies.claim(Futures.start(from(Timed.class, () -> "timed")), Duration.ofDays(1));
      } catch (TimeoutException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  @Test
  void soDoesATimedClaim() {
    assertEquals("timed", Timed.VALUE);
  }

  static class Polling {
    static final boolean READY = Proxies.isReady(Futures.start(from(Polling.class, () -> null)));
  }

  @Test
  void soDoesAskingWhetherItIsReady() {
    assertEquals(true, Polling.READY);
  }

  static class Starting {
    static final Object PROXY = Futures.start(MANUAL, from(Starting.class, Thread::currentThread));
  }

  @Test
  void afterInitialisationAClaimWaitsForTheExecutorAgain() throws Exception {
    Future<Object> claimer = Await.blockedOnNewThread(() -> claim(Starting.PROXY));
    MANUAL.runAll();
    assertSame(Thread.currentThread(), claimer.get());
  }

  static class Base {
    static final Object VALUE = Derived.compute();
  }

  static class Derived extends Base {
    static Object compute() {
      return claim(Futures.start(from(Derived.class, () -> "derived")));
    }

    static Object value() {
      return VALUE;
    }
  }

  @Test
  void aSuperclassInitialiserCountsAsTheHosts() {
    assertEquals("derived", Derived.value());
  }

  static class Sharing {
    static final Object VALUE;

    static {
      Object proxy = Suspensions.suspend(from(Sharing.class, () -> "shared"));
      giveAHeadStart(claimerOf(proxy));
      VALUE = claim(proxy);
    }
  }

  @Test
  void anotherThreadDoesNotTakeASuspensionThatItCannotRun() {
    assertEquals("shared", Sharing.VALUE);
  }

  static class Crowding {
    static final Object VALUE;

    static {
      for (int i = 0; i < 2 * Runtime.getRuntime().availableProcessors(); i++) {
        Futures.startVoid(from(Crowding.class, () -> null));
      }
      VALUE = callFromAnotherHost();
    }
  }

  @Test
  void waitingWorkersDoNotStarveTheCallsOfOtherHosts() {
    assertEquals("elsewhere", Crowding.VALUE);
  }

  static class Acting {
    static final List<Integer> ORDER = new ArrayList<>();

    static {
      Executor actors = new ThreadPerObjectExecutor();
      Futures.startVoid(actors, from(Acting.class, ORDER, () -> ORDER.add(1)));
      Futures.startVoid(actors, from(Acting.class, ORDER, () -> ORDER.add(2)));
      claim(Futures.start(actors, from(Acting.class, ORDER, () -> ORDER.add(3))));
    }
  }

  @Test
  void anActiveObjectKeepsItsOrder() {
    assertEquals(List.of(1, 2, 3), Acting.ORDER);
  }

  private static final CompletableFuture<Object> ORPHAN = new CompletableFuture<>();

  static class Failing {
    static {
      if (ORPHAN.complete(Futures.start(from(Failing.class, () -> "never")))) {
        throw new IllegalStateException();
      }
    }
  }

  @Test
  void aFailedInitialisationFailsTheCall() {
    assertThrows(ExceptionInInitializerError.class, Failing::new);
    assertThrows(NoClassDefFoundError.class, () -> claim(ORPHAN.join()));
  }

  /** A thread that waits for an initialisation is in no state that could be awaited. */
  private static void giveAHeadStart(Runnable task) {
    Thread thread = new Thread(task);
    thread.start();
    assertDoesNotThrow(() -> thread.join(50));
  }

  private static Runnable claimerOf(Object proxy) {
    return () -> claim(proxy);
  }

  private static Object callFromAnotherHost() {
    return claim(async(() -> "elsewhere"));
  }
}
