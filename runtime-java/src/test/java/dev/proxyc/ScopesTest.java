package dev.proxyc;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.from;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.on;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Call;
import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Scenario;
import dev.proxyc.testing.Sleeper;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** When a scope ends. ScopeFailuresTest has what it throws. */
class ScopesTest {
  private static final Duration SOON = Duration.ofMillis(50);

  private final AtomicInteger ended = new AtomicInteger();

  private Object slowly() throws InterruptedException {
    Thread.sleep(30);
    return ended.incrementAndGet();
  }

  @Test
  void itWaitsForFuturesVoidCallsAndTheCallsThatThoseStart() {
    String result =
        Async.scope(
            () -> {
              async(this::slowly);
              Futures.startVoid(call(this::slowly));
              Futures.startVoid(new ThreadPerObjectExecutor(), on(this, this::slowly));
              async(
                  () -> {
                    slowly();
                    Futures.startVoid(Async.limit(1), call(this::slowly));
                    return null;
                  });
              return "result";
            });
    assertEquals("result", result);
    assertEquals(5, ended.get());
  }

  @Test
  void itLeavesAloneWhatWasStartedOutsideIt() throws Exception {
    CompletableFuture<String> gate = new CompletableFuture<>();
    Object before = async(gate::get);
    Object suspension = lazy(() -> List.of(async(gate::get)));
    List<?> started = (List<?>) Async.scope(() -> claim(suspension));
    assertThrows(TimeoutException.class, () -> Async.scope(SOON, () -> claim(before)));
    gate.complete("open");
    assertEquals("open", claim(before));
    assertEquals("open", claim(started.get(0)));
  }

  @Test
  void aSuspensionOfItsOwnStartsCallsInItButIsNotForced() {
    Object unforced =
        Async.scope(
            () -> {
              claim(lazy(() -> List.of(async(this::slowly))));
              return lazy(() -> claim(async(() -> "later")));
            });
    assertEquals(1, ended.get());
    assertFalse(Proxies.isReady(unforced));
    assertEquals("later", claim(unforced));
  }

  @Test
  void aDeadlineInterruptsTheBodyAndTheCallsAndWaitsForThem() {
    Sleeper call = new Sleeper();
    Action<Exception> body =
        () -> {
          async(call);
          call.awaitBegin();
          new Sleeper().call();
        };
    // A deadline that passes before the call has begun proves nothing.
    for (Duration deadline = SOON; !call.hasEnded(); deadline = deadline.multipliedBy(2)) {
      Duration limit = deadline;
      TimeoutException thrown =
          assertThrows(TimeoutException.class, () -> Async.scope(limit, body));
      assertEquals(0, thrown.getSuppressed().length);
      assertFalse(Thread.interrupted());
    }
  }

  @Test
  void aDeadlineEndsAClaimOfAStageAndTheWaitAfterTheBody() {
    assertThrows(
        TimeoutException.class,
        () -> Async.scope(SOON, () -> claim(Futures.adopt(new CompletableFuture<>()))));
    assertThrows(TimeoutException.class, () -> Async.scope(SOON, () -> async(new Sleeper())));
    assertFalse(Thread.interrupted());
  }

  @Test
  void aDeadlineThatHasPassedRunsNothingAndAFarOneChangesNothing() throws Exception {
    assertThrows(TimeoutException.class, () -> Async.scope(Duration.ZERO, this::slowly));
    assertEquals(1, Async.scope(Duration.ofSeconds(Long.MAX_VALUE), this::slowly));
  }

  @Test
  void aDeadlineThatRacesTheEndLeavesNoInterrupt() {
    for (int i = 0; i < 2000; i++) {
      try {
        Async.scope(Duration.ofNanos(i * 100L), () -> claim(async(() -> 1)));
      } catch (TimeoutException lost) {
        // Either end is right.
      }
      assertFalse(Thread.interrupted());
    }
  }

  @Test
  void anInterruptFromOutsideIsKept() {
    Thread.currentThread().interrupt();
    Async.scope(() -> async(this::slowly));
    assertEquals(1, ended.get());
    assertThrows(IOException.class, () -> Async.scope(() -> Futures.startVoid(failing())));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aFailureReachesTheCallsOfNestedScopes() {
    Sleeper ofCall = new Sleeper();
    Sleeper ofBody = new Sleeper();
    Action<Exception> body =
        () -> {
          async(() -> Async.scope(() -> async(ofCall)));
          async(
              () -> {
                ofCall.awaitBegin();
                ofBody.awaitBegin();
                throw new IOException();
              });
          Async.scope(() -> async(ofBody));
        };
    assertEquals(
        0, assertThrows(IOException.class, () -> Async.scope(body)).getSuppressed().length);
    assertTrue(ofCall.hasEnded() && ofBody.hasEnded());
    assertFalse(Thread.interrupted());
  }

  @Test
  void anInnerScopesFailureCanBeCaught() {
    CompletableFuture<String> gate = new CompletableFuture<>();
    Object result =
        Async.scope(
            () -> {
              Object outer = async(gate::get);
              assertThrows(IOException.class, () -> Async.scope(() -> Futures.start(failing())));
              gate.complete("unharmed");
              return claim(outer);
            });
    assertEquals("unharmed", result);
  }

  @Test
  void aCancelledCallIsWaitedForAndIsNoFailure() throws Exception {
    Sleeper running = new Sleeper(new IOException("dropped"));
    Async.scope(
        () -> {
          Proxies.cancel(async(task -> {}, this::slowly));
          Object call = async(running);
          running.awaitBegin();
          Proxies.cancel(call);
        });
    assertTrue(running.hasEnded());
    assertEquals(0, ended.get());
  }

  @Test
  void aRejectionIsThrownAtTheMarker() {
    ExecutorService stopped = Executors.newSingleThreadExecutor();
    stopped.shutdown();
    Sleeper sibling = new Sleeper();
    Action<Exception> body =
        () -> {
          assertThrows(RejectedExecutionException.class, () -> async(stopped, () -> 1));
          async(sibling);
          sibling.awaitBegin();
          async(stopped, () -> 1);
        };
    assertThrows(RejectedExecutionException.class, () -> Async.scope(body));
    assertTrue(sibling.hasEnded());
  }

  @Test
  void itRunsTheCallsThatAnExecutorDrops() {
    Executor dropping = task -> {};
    Async.scope(
        () -> {
          async(dropping, this::slowly);
          Futures.startVoid(dropping, call(this::slowly));
        });
    assertEquals(2, ended.get());
  }

  @Test
  void itEndsOnAFullPoolUnderALimitAndInAnActiveObject() {
    ExecutorService pool = Executors.newFixedThreadPool(1);
    for (Executor full : List.of(pool, Async.limit(1), new ThreadPerObjectExecutor())) {
      Computation<Object, RuntimeException> body =
          () -> Futures.start(full, on(this, this::slowly));
      claim(Futures.start(full, on(this, () -> List.of(Async.scope(body)))));
    }
    assertEquals(3, ended.get());
    pool.shutdown();
  }

  @Test
  void itFailsWhereAnActiveObjectCouldOnlyDeadlock() {
    Executor actors = new ThreadPerObjectExecutor();
    CountDownLatch queued = new CountDownLatch(1);
    Computation<Object, Exception> body =
        () -> {
          queued.await();
          return Futures.start(actors, on(this, this::slowly));
        };
    Object first = Futures.start(actors, on(this, () -> List.of(Async.scope(body))));
    Object second = Futures.start(actors, on(this, () -> "second"));
    queued.countDown();
    assertThrows(IllegalStateException.class, () -> claim(first));
    assertEquals("second", claim(second));
  }

  @Test
  void itEndsInAStaticInitializer() {
    assertEquals(3, Initializing.CALLS.get());
  }

  static class Initializing {
    static final AtomicInteger CALLS = new AtomicInteger();

    static {
      Async.scope(
          () -> {
            Futures.start(from(Initializing.class, Initializing::count));
            Futures.start(Async.limit(1), from(Initializing.class, Initializing::count));
            Futures.startVoid(from(Initializing.class, Initializing::count));
          });
    }

    static int count() {
      return CALLS.incrementAndGet();
    }
  }

  @Test
  void aFailedScopeStartsNoMoreCalls() {
    Action<RuntimeException> body =
        () -> {
          Futures.startVoid(Runnable::run, failing());
          assertTrue(Thread.currentThread().isInterrupted());
          assertThrows(CancellationException.class, () -> async(this::slowly));
        };
    assertEquals(
        0, assertThrows(IOException.class, () -> Async.scope(body)).getSuppressed().length);
    assertEquals(0, ended.get());
    assertFalse(Thread.interrupted());
  }

  @Test
  void itDoesNotKeepItsFinishedCalls() throws Exception {
    Async.scope(
        () -> {
          CountDownLatch done = new CountDownLatch(1);
          Object starter = async(() -> List.of(async(() -> done.await(1, TimeUnit.DAYS))));
          Reference<Object> result = new WeakReference<>(claim(starter));
          starter = null;
          assertTrue(Await.collected(result));
          done.countDown();
        });
  }

  @Test
  void aStackOverflowDoesNotHangIt() throws Exception {
    assertEquals(List.of("overflowed"), Scenario.run(ScopesTest.class, "overflow", "-Xss256k"));
  }

  static void overflow() {
    try {
      Async.scope(ScopesTest::descend);
    } catch (StackOverflowError expected) {
      System.out.println("overflowed");
    }
  }

  private static int descend() {
    return (Integer) claim(async(() -> 1)) + descend();
  }

  private static Call failing() {
    return throwing(new IOException());
  }
}
