package dev.proxyc;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.on;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Await;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThreadPerObjectExecutorTest {
  private final Executor actors = new ThreadPerObjectExecutor();
  private final List<Integer> log = new ArrayList<>();
  private final CompletableFuture<Object> gate = new CompletableFuture<>();

  @Test
  void theLambdaOfAsyncCallIsNoReceiver() {
    Computation<Object, RuntimeException> lambda = () -> null;
    CompletableFuture<String> second = new CompletableFuture<>();
    Object first = Futures.start(actors, on(lambda, second::get));
    Futures.startVoid(actors, on(lambda, () -> second.complete("overtook")));
    assertEquals("overtook", claim(first));
  }

  @Test
  void oneReceiversCallsRunInOrderEvenThroughAProxy() {
    List<Integer> numbers = IntStream.range(0, 20_000).boxed().toList();
    for (int number : numbers) {
      send(number % 7 == 0 ? lazy(() -> log) : log, () -> log.add(number));
    }
    assertEquals(numbers, claim(send(log, () -> List.copyOf(log))));
  }

  @Test
  void equalReceiversAndStaticCallsRunSideBySide() {
    CyclicBarrier all = new CyclicBarrier(5);
    actors.execute(() -> assertDoesNotThrow(() -> all.await()));
    List<Object> arrivals =
        List.of(
            send(new ArrayList<>(), all::await),
            send(new ArrayList<>(), all::await),
            async(actors, all::await),
            async(actors, all::await));
    assertEquals(4, arrivals.stream().map(Proxies::claim).distinct().count());
  }

  @Test
  void failedAndCancelledCallsDoNotStopLaterOnes() {
    Object failed = send(log, gate::get);
    assertTrue(Proxies.cancel(send(log, () -> log.add(1))));
    Object last = send(log, () -> log.add(2));
    gate.completeExceptionally(new IOException());
    claim(last);
    assertThrows(Exception.class, () -> claim(failed));
    assertEquals(List.of(2), log);
  }

  @Test
  void anotherReceiversClaimDoesNotJumpTheQueue() throws Exception {
    send(log, () -> gate.get() == null && log.add(1));
    Object second = send(log, () -> log.add(2));
    CompletableFuture<Thread> claimer = new CompletableFuture<>();
    Object other =
        send("other", () -> claimer.complete(Thread.currentThread()) ? claim(second) : 0);
    Await.parked(claimer.get());
    gate.complete(null);
    claim(other);
    assertEquals(List.of(1, 2), log);
  }

  @Test
  void aCallRunsItsOwnCallsInOrderWhenItClaimsOne() {
    Callable<Object> body =
        () -> {
          send(log, () -> log.add(1));
          claim(send(log, () -> log.add(2)));
          return log.add(3);
        };
    claim(send(log, body));
    assertEquals(List.of(1, 2, 3), log);
  }

  @Test
  void aClaimThatCouldOnlyDeadlockOrOvertakeThrows() {
    Object first = send(log, () -> gate.get() == null ? claim(send(log, () -> log.add(2))) : 0);
    send(log, () -> log.add(1));
    gate.complete(null);
    assertThrows(IllegalStateException.class, () -> claim(first));
    assertEquals(List.of(1, 2), claim(send(log, () -> List.copyOf(log))));
  }

  @Test
  void neitherTheExecutorNorAFinishedProxyKeepsAReceiver() throws InterruptedException {
    List<Object> proxies = new ArrayList<>();
    assertTrue(Await.collected(receiverOfOneCall(proxies)));
    assertEquals("done", claim(proxies.get(0)));
  }

  private Reference<Object> receiverOfOneCall(List<Object> proxies) {
    Object receiver = new Object();
    proxies.add(send(receiver, () -> "done"));
    return new WeakReference<>(receiver);
  }

  private Object send(Object receiver, Callable<?> body) {
    return Futures.start(actors, on(receiver, body));
  }
}
