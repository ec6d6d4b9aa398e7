package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.proxyc.Wrapper;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.ManualExecutor;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;

class ClaimsTest {
  @Test
  void plainValuesClaimAsThemselves() {
    Wrapper foreign = () -> "not one of the runtime's";
    assertSame(foreign, claim(foreign));
    assertNull(claim(null));
  }

  @Test
  void finishedProxiesHoldAnyValueAndNeverNest() {
    assertEquals("x", claim(Finished.wrap(Finished.wrap("x"))));
    assertNull(claim(Finished.wrap(null)));
    assertEquals("x", assertInstanceOf(Wrapper.class, Finished.run(call(() -> "x"))).get());
  }

  @Test
  void finishedRunThrowsAtOnceAndLeavesTheExceptionAlone() {
    IOException failure = new IOException();
    assertSame(failure, assertThrows(IOException.class, () -> Finished.run(throwing(failure))));
    assertEquals(0, failure.getSuppressed().length);
  }

  @Test
  void primitiveClaimsConvertEveryBox() {
    assertEquals(0, Claims.claimInt(null));
    assertEquals(0.0, Claims.claimDouble(null));
    assertEquals(1, Claims.claimInt(Finished.wrap(true)));
    assertEquals(0, Claims.claimInt(false));
    assertEquals(0xffff, Claims.claimInt('\uffff'));
    assertEquals(-1L, Claims.claimLong(lazy(() -> (byte) -1)));
    assertEquals(Long.MIN_VALUE, Claims.claimLong(Long.MIN_VALUE));
    assertEquals(65f, Claims.claimFloat('A'));
    assertEquals(-0f, Claims.claimFloat(-0f));
    assertEquals((double) 0.1f, Claims.claimDouble(0.1f));
  }

  @Test
  void guardsDoNotClaim() {
    Object proxy = lazy(() -> fail("claimed"));
    assertNull(Claims.unlessProxy(proxy));
    assertEquals("x", Claims.unlessProxy("x"));
    assertEquals(String.class, Claims.classOf("x"));
    assertNull(Claims.classOf(null));
  }

  @Test
  void waitingOutlastsAnInterruptAndKeepsTheFlag() throws Exception {
    ManualExecutor executor = new ManualExecutor();
    Object proxy = async(executor, () -> "late");
    Future<List<Object>> claimer =
        Await.blockedOnNewThread(
            () -> {
              Thread.currentThread().interrupt();
              return List.of(claim(proxy), Thread.interrupted());
            });
    executor.runAll();
    assertEquals(List.of("late", true), claimer.get());
  }

  @Test
  void aCallThatAClaimRunsDoesNotConsumeTheClaimersInterrupt() {
    Object proxy = lazy(Thread::interrupted);
    Thread.currentThread().interrupt();
    assertEquals(false, claim(proxy));
    assertTrue(Thread.interrupted());
  }

  @Test
  @EnabledForJreRange(minVersion = 21)
  void waitingFreesTheCarrierOfAVirtualThread() throws Exception {
    Jvm jvm =
        Jvm.run(
            ManyWaiters.class,
            "-Djdk.virtualThreadScheduler.parallelism=1",
            "-Djdk.virtualThreadScheduler.maxPoolSize=1");
    assertEquals(List.of("opened"), jvm.out(), jvm.err());
  }

  static class ManyWaiters {
    public static void main(String[] args) throws InterruptedException {
      CompletableFuture<String> gate = new CompletableFuture<>();
      Object adopted = Futures.adopt(gate);
      Object shared = lazy(() -> claim(adopted));
      CountDownLatch waiting = new CountDownLatch(100);
      for (int i = 0; i < 100; i++) {
        async(
            () -> {
              waiting.countDown();
              return claim(shared);
            });
      }
      waiting.await();
      async(() -> gate.complete("opened"));
      System.out.println(claim(shared));
    }
  }

  @Test
  void stressProxiesStartNoThread() throws Exception {
    assertEquals(List.of("x", "[]"), Jvm.run(Stressed.class).out());
  }

  static class Stressed {
    public static void main(String[] args) {
      String[] array = new String[1];
      Holders.track(array);
      Holders.store(array, 0, Finished.run(call(() -> "x")));
      Holders.release(array);
      System.out.println(array[0]);
      System.out.println(
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().startsWith("proxyc"))
              .toList());
    }
  }
}
