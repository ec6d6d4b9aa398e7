package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.runtime.Claims.claimInt;
import static dev.proxyc.runtime.Suspensions.suspend;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Proxies;
import dev.proxyc.testing.Await;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SuspensionsTest {
  @Test
  void runsAtTheFirstClaimOnTheClaimingThread() {
    List<Thread> runs = new ArrayList<>();
    Object proxy = lazy(() -> runs.add(Thread.currentThread()));
    assertFalse(Proxies.isReady(proxy));
    claim(proxy);
    claim(proxy);
    assertEquals(List.of(Thread.currentThread()), runs);
  }

  @Test
  void aSecondThreadWaitsForTheFirstOnesRun() throws Exception {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    AtomicInteger runs = new AtomicInteger();
    Object proxy = lazy(() -> List.of(runs.incrementAndGet(), gate.join()));
    Future<Object> first = Await.blockedOnNewThread(() -> claim(proxy));
    Future<Object> second = Await.blockedOnNewThread(() -> claim(proxy));
    gate.complete("open");
    assertSame(first.get(), second.get());
    assertEquals(1, runs.get());
  }

  @Test
  void claimingItselfThrows() {
    Object[] self = new Object[1];
    self[0] = lazy(() -> claim(self[0]));
    assertThrows(IllegalStateException.class, () -> claim(self[0]));
  }

  @Test
  void claimingItselfThroughAnOperandThrows() {
    Object[] later = new Object[1];
    Object first = lazy(() -> claim(later[0]));
    later[0] = suspend(with(values -> values[0], first));
    assertThrows(IllegalStateException.class, () -> claim(first));
    assertThrows(IllegalStateException.class, () -> claim(later[0]));
  }

  @Test
  void aLongChainOfOperandsRunsOnTheClaimersOwnStack() {
    Thread claimer = Thread.currentThread();
    Object chain = 0;
    for (int i = 0; i < 500_000; i++) {
      chain = suspend(with(v -> Thread.currentThread() == claimer ? (int) v[1] + 1 : 0, "", chain));
    }
    assertEquals(500_000, claim(chain));
  }

  @Test
  void aLongChainThroughCapturesDoesNotOverflow() {
    assertEquals(50_000, claim(hiddenChain(50_000, 0)));
  }

  @Test
  void aCycleIsFoundAcrossStacks() {
    Object[] top = new Object[1];
    top[0] = hiddenChain(2_000, lazy(() -> claim(top[0])));
    assertThrows(IllegalStateException.class, () -> claim(top[0]));
  }

  @Test
  void aChainStaysOnTheThreadThatHoldsItsOperandsLock() {
    Object lock = new Object();
    Object chain = true;
    for (int i = 0; i < 210; i++) {
      Object previous = chain;
      chain = suspend(with(v -> Thread.holdsLock(v[0]) && (boolean) claim(previous), lock));
    }
    synchronized (lock) {
      assertEquals(true, claim(chain));
    }
  }

  @Test
  void aFailurePassesAlongALongChainWithoutGrowing() {
    IOException failure = new IOException();
    Object chain = suspend(throwing(failure));
    for (int i = 0; i < 20_000; i++) {
      chain = suspend(with(values -> values[0], chain));
    }
    Object last = chain;
    assertSame(failure, assertThrows(IOException.class, () -> claim(last)));
    assertEquals(
        1,
        Stream.of(failure.getStackTrace())
            .filter(frame -> frame.getMethodName().equals("claimed here"))
            .count());
  }

  @Test
  void operandsRunInOrderAndStopAtAFailure() {
    List<String> runs = new ArrayList<>();
    Object inner = suspend(with(values -> runs.add("b"), lazy(() -> runs.add("a"))));
    Object proxy =
        suspend(
            with(
                values -> runs.add("call"),
                inner,
                lazy(() -> runs.add("c")),
                suspend(throwing(new IOException())),
                lazy(() -> runs.add("after the failure"))));
    assertThrows(IOException.class, () -> claim(proxy));
    assertEquals(List.of("a", "b", "c"), runs);
  }

  @Test
  void aFinishedProxyLetsGoOfItsOperands() throws InterruptedException {
    Object operand = new Object();
    Reference<Object> reference = new WeakReference<>(operand);
    Object proxy = suspend(with(values -> "done", operand));
    operand = null;
    claim(proxy);
    assertTrue(Await.collected(reference));
    assertEquals("done", claim(proxy));
  }

  private static Object hiddenChain(int length, Object start) {
    Object chain = start;
    for (int i = 0; i < length; i++) {
      Object previous = chain;
      chain = lazy(() -> claimInt(previous) + 1);
    }
    return chain;
  }
}
