package dev.proxyc;

import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Finished;
import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.ManualExecutor;
import java.io.IOException;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;

class ProxiesTest {
  private final ManualExecutor executor = new ManualExecutor();
  private final CompletableFuture<Object> gate = new CompletableFuture<>();

  @Test
  void plainValuesActAsFinishedProxies() throws Exception {
    for (Object value : new Object[] {"x", Finished.wrap("x")}) {
      assertTrue(Proxies.isReady(value));
      assertFalse(Proxies.cancel(value));
      assertEquals("x", Proxies.claim(value, Duration.ZERO));
      assertEquals("x", Proxies.toFuture(value).getNow(null));
    }
    assertTrue(Proxies.isReady(null));
  }

  @Test
  void aTimedClaimCanBeRepeated() throws Exception {
    Object proxy = async(executor, () -> "late");
    for (long millis : new long[] {Long.MIN_VALUE, 0, 2}) {
      assertThrows(TimeoutException.class, () -> Proxies.claim(proxy, Duration.ofMillis(millis)));
    }
    Future<Object> patient =
        Await.blockedOnNewThread(() -> Proxies.claim(proxy, ChronoUnit.FOREVER.getDuration()));
    executor.runAll();
    assertEquals("late", patient.get());
  }

  @Test
  void theLimitHoldsForASuspension() {
    Object proxy = lazy(gate::get);
    assertThrows(TimeoutException.class, () -> Proxies.claim(proxy, Duration.ofMillis(2)));
    gate.complete("open");
    assertEquals("open", Proxies.claim(proxy));
  }

  @Test
  void aCancelledCallNeverRuns() {
    List<String> runs = new ArrayList<>();
    for (Object proxy : List.of(async(executor, () -> runs.add("a")), lazy(() -> runs.add("b")))) {
      assertTrue(Proxies.cancel(proxy));
      assertFalse(Proxies.cancel(proxy));
      assertTrue(Proxies.isReady(proxy));
      executor.runAll();
      assertThrows(CancellationException.class, () -> Proxies.claim(proxy));
    }
    assertEquals(List.of(), runs);
  }

  @Test
  void cancellingInterruptsARunningCallAndSkipsItsHandler() throws Exception {
    List<Exception> handled = new ArrayList<>();
    Object proxy = Futures.start(executor, handled::add, call(gate::get));
    Future<Boolean> interruptLeft = Await.blockedOnNewThread(this::work);
    assertTrue(Proxies.cancel(proxy));
    assertFalse(interruptLeft.get());
    assertThrows(CancellationException.class, () -> Proxies.claim(proxy));
    assertEquals(List.of(), handled);
  }

  @Test
  void theInterruptWaitsForACallThatRunsInsideTheCancelledOne() throws Exception {
    Object inner = lazy(gate::get);
    List<Object> seen = new ArrayList<>();
    Callable<Object> body = () -> seen.addAll(List.of(Proxies.claim(inner), isInterrupted()));
    Object outer = async(executor, body);
    Future<Boolean> interruptLeft = Await.blockedOnNewThread(this::work);
    assertTrue(Proxies.cancel(outer));
    assertFalse(Proxies.cancel(inner));
    gate.complete("undisturbed");
    assertFalse(interruptLeft.get());
    assertEquals(List.of("undisturbed", true), seen);
  }

  @Test
  void toFutureFollowsTheCallWithoutWaiting() {
    IOException failure = new IOException();
    CompletableFuture<Object> absent = Proxies.toFuture(async(executor, () -> null));
    CompletableFuture<Object> failed = Proxies.toFuture(Futures.start(executor, throwing(failure)));
    assertFalse(absent.isDone() || failed.isDone());
    executor.runAll();
    assertNull(absent.getNow("pending"));
    assertSame(failure, assertThrows(ExecutionException.class, failed::get).getCause());
  }

  @Test
  void toFutureStartsASuspension() throws Exception {
    CompletableFuture<Object> future = Proxies.toFuture(lazy(gate::get));
    gate.complete("open");
    assertEquals("open", future.get());
  }

  @Test
  void cancellationFlowsOnlyFromTheProxyToTheFuture() {
    Object proxy = async(executor, () -> "x");
    Proxies.toFuture(proxy).cancel(true);
    CompletableFuture<Object> second = Proxies.toFuture(proxy);
    assertTrue(Proxies.cancel(proxy));
    assertTrue(second.isCancelled());
  }

  @Test
  void anAdoptedStageGivesItsResultOrItsOwnException() {
    Object proxy = Futures.adopt(gate);
    assertFalse(Proxies.isReady(proxy));
    gate.complete("in");
    assertEquals("in", Proxies.claim(proxy));

    IOException failure = new IOException();
    Object failed = Futures.adopt(CompletableFuture.failedFuture(failure).thenApply(x -> x));
    assertSame(failure, assertThrows(IOException.class, () -> Proxies.claim(failed)));
  }

  @Test
  void unrewrittenFromFutureWaits() throws Exception {
    Future<Object> waiter = Await.blockedOnNewThread(() -> Proxies.fromFuture(gate));
    gate.complete("in");
    assertEquals("in", waiter.get());
  }

  private boolean work() {
    executor.runAll();
    return isInterrupted();
  }

  private static boolean isInterrupted() {
    return Thread.currentThread().isInterrupted();
  }
}
