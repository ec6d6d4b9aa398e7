package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.on;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import dev.proxyc.Proxies;
import dev.proxyc.ThreadPerObjectExecutor;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Scenario;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A call counts for the JVM's life as its starter would, and a worker takes nothing from one. */
class WorkerThreadsTest {
  @ParameterizedTest
  @ValueSource(strings = {"endlessCallsOfADaemon", "daemonThatKeepsStartingCalls"})
  void theJvmDoesNotWaitForADaemonsCalls(String scenario) throws Exception {
    Scenario.run(WorkerThreadsTest.class, scenario);
  }

  static void endlessCallsOfADaemon() throws Exception {
    List<Executor> executors =
        List.of(new ThreadPerObjectExecutor(), ForkJoinPool.commonPool(), new ForkJoinPool(1));
    CountDownLatch begun = new CountDownLatch(executors.size() + 2);
    Callable<Object> endless =
        () -> {
          begun.countDown();
          return new CompletableFuture<>().get();
        };
    Await.onNewThread(
        () -> {
          executors.forEach(executor -> Futures.startVoid(executor, on(begun, endless)));
          async(() -> async(endless) == null);
          return claim(async(endless));
        });
    begun.await();
  }

  static void daemonThatKeepsStartingCalls() throws Exception {
    CountDownLatch rounds = new CountDownLatch(100);
    Await.onNewThread(
        () -> {
          while (true) {
            claim(async(() -> 1));
            claim(async(Runnable::run, () -> 1));
            rounds.countDown();
          }
        });
    claim(async(() -> "from main"));
    rounds.await();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nested",
        "inACallback",
        "behindADaemonsCall",
        "inAParallelStream",
        "inAShutdownHook"
      })
  void theJvmWaitsForCallsThatSerialCodeWouldHaveFinished(String scenario) throws Exception {
    assertEquals(List.of("finished"), Scenario.run(WorkerThreadsTest.class, scenario));
  }

  static void nested() {
    async(() -> async(WorkerThreadsTest::finishSlowly) == null);
  }

  static void inACallback() {
    CompletableFuture<Object> gate = new CompletableFuture<>();
    Proxies.toFuture(async(gate::get)).thenRun(() -> async(WorkerThreadsTest::finishSlowly));
    gate.complete(null);
  }

  static void behindADaemonsCall() throws Exception {
    Executor actors = new ThreadPerObjectExecutor();
    CompletableFuture<Object> gate = new CompletableFuture<>();
    Await.onNewThread(() -> Futures.start(actors, on(gate, gate::get))).get();
    Futures.startVoid(actors, on(gate, WorkerThreadsTest::finishSlowly));
    Await.onNewThread(() -> Futures.start(actors, on(gate, new CompletableFuture<>()::get))).get();
    gate.complete(null);
  }

  static void inAParallelStream() {
    Thread main = Thread.currentThread();
    CompletableFuture<Object> started = new CompletableFuture<>();
    IntStream.range(0, 2)
        .parallel()
        .forEach(
            i -> {
              if (Thread.currentThread() != main && started.complete(null)) {
                Futures.startVoid(call(WorkerThreadsTest::finishSlowly));
              }
              started.join();
            });
  }

  static void inAShutdownHook() {
    Runnable flush = () -> Futures.startVoid(call(WorkerThreadsTest::finishSlowly));
    Runtime.getRuntime().addShutdownHook(new Thread(flush));
  }

  @Test
  void aWorkerTakesNothingFromItsFirstStarter() throws Exception {
    Scenario.run(WorkerThreadsTest.class, "firstStarterIsPeculiar");
  }

  static void firstStarterIsPeculiar() throws Exception {
    ThreadGroup group = new ThreadGroup("peculiar");
    group.setMaxPriority(Thread.MIN_PRIORITY);
    ThreadLocal<String> inheritable = new InheritableThreadLocal<>();
    FutureTask<Object> first =
        new FutureTask<>(
            () -> {
              inheritable.set("peculiar");
              Thread.currentThread().setContextClassLoader(null);
              return claim(async(() -> Thread.currentThread().getContextClassLoader()));
            });
    new Thread(group, first).start();
    assertNull(first.get());
    claim(
        async(
            () -> {
              assertFalse(group.parentOf(Thread.currentThread().getThreadGroup()));
              assertEquals(Thread.NORM_PRIORITY, Thread.currentThread().getPriority());
              assertNull(inheritable.get());
              return null;
            }));
    Await.until(() -> group.activeCount() == 0);
  }

  private static Object finishSlowly() throws InterruptedException {
    Thread.sleep(300);
    System.out.println("finished");
    return null;
  }
}
