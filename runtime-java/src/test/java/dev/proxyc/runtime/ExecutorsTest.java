package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.runtime.Claims.claimInt;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.with;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Async;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.ManualExecutor;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ExecutorsTest {
  private final ExecutorService single = Executors.newFixedThreadPool(1);
  private final ForkJoinPool forkJoin = new ForkJoinPool(1);

  @AfterEach
  void shutDown() {
    single.shutdownNow();
    forkJoin.shutdownNow();
    Async.resetDefaultExecutor();
  }

  @Test
  void recursionDoesNotDeadlockAPoolOfOneThread() {
    assertEquals(610, claim(async(single, () -> fibonacci(15, body -> async(single, body)))));
  }

  @Test
  void aSuspensionInsideATaskStillCountsAsThatTask() {
    Object inner = lazy(() -> claim(async(single, () -> "inner")));
    assertEquals("inner", claim(async(single, () -> claim(inner))));
  }

  @Test
  void aPlainForkJoinTaskRunsItsPoolsCalls() throws Exception {
    CompletableFuture<Boolean> sameThread =
        CompletableFuture.supplyAsync(
            () -> claim(async(forkJoin, Thread::currentThread)) == Thread.currentThread(),
            forkJoin);
    assertTrue(sameThread.get());
  }

  @Test
  void anOutsiderNeverRunsAnUnstartedCall() throws Exception {
    ManualExecutor executor = new ManualExecutor();
    Object proxy = async(executor, Thread::currentThread);
    Future<Object> outsider = Await.blockedOnNewThread(() -> claim(proxy));
    Thread worker = single.submit(Thread::currentThread).get();
    CompletableFuture<Object> claiming = new CompletableFuture<>();
    Object otherPoolsTask = async(single, () -> claiming.complete(null) ? claim(proxy) : null);
    claiming.get();
    Await.parked(worker);
    executor.runAll();
    assertSame(Thread.currentThread(), outsider.get());
    assertSame(Thread.currentThread(), claim(otherPoolsTask));
  }

  @Test
  void aLongPipelineClaimedFromItsEndDoesNotOverflow() {
    Callable<Object> pipeline =
        () -> {
          Object chain = 0;
          for (int i = 0; i < 100_000; i++) {
            chain = Futures.start(single, with(values -> (int) values[0] + 1, chain));
          }
          return claim(chain);
        };
    assertEquals(100_000, claim(async(single, pipeline)));
  }

  @Test
  void theDefaultExecutorOverlapsHundredsOfBlockingCalls() {
    CyclicBarrier everyone = new CyclicBarrier(300);
    List<Object> arrivals = new ArrayList<>();
    for (int i = 0; i < everyone.getParties(); i++) {
      arrivals.add(async(everyone::await));
    }
    assertEquals(300, arrivals.stream().map(Claims::claim).distinct().count());
  }

  @Test
  void fineGrainedRecursionNeedsFewThreadsAndLittleMemory() throws Exception {
    Jvm jvm = Jvm.run(FineGrained.class, "-Xmx32m");
    assertEquals("514229", jvm.out().get(0), jvm.err());
    assertTrue(Integer.parseInt(jvm.out().get(1)) < 1000, "peak threads: " + jvm.out().get(1));
  }

  static class FineGrained {
    public static void main(String[] args) {
      System.out.println(fibonacci(29, body -> async(body)));
      System.out.println(ManagementFactory.getThreadMXBean().getPeakThreadCount());
    }
  }

  @Test
  void aPipelineLongerThanThePoolCanGrowLeavesRoomForOtherCalls() {
    CompletableFuture<Integer> source = new CompletableFuture<>();
    Object chain = async(source::get);
    for (int i = 0; i < 10_000; i++) {
      chain = Futures.start(with(values -> (int) values[0] + 1, chain));
    }
    async(() -> source.complete(0));
    assertEquals(10_000, claim(chain));
  }

  @Test
  void linearRecursionGoesDeeperThanThereAreThreads() {
    assertEquals(10_000, depth(10_000));
  }

  @Test
  void theDefaultExecutorUsesVirtualThreadsWhereThereAreAny() {
    String type = claim(async(Thread::currentThread)).getClass().getName();
    assertEquals(Runtime.version().feature() >= 21, type.contains("VirtualThread"));
  }

  @Test
  void aCallHasItsStartersClassLoaderButNotItsThreadLocals() throws Exception {
    ClassLoader loader = new ClassLoader() {};
    ThreadLocal<String> inheritable = new InheritableThreadLocal<>();
    Callable<Object> starter =
        () -> {
          inheritable.set("leaked");
          Thread.currentThread().setContextClassLoader(loader);
          assertNull(claim(async(inheritable::get)));
          return claim(async(() -> Thread.currentThread().getContextClassLoader()));
        };
    assertSame(loader, Await.onNewThread(starter).get());
  }

  @Test
  void theDefaultExecutorCanBeReplacedAndRestored() {
    Async.setDefaultExecutor(Runnable::run);
    assertSame(Thread.currentThread(), claim(async(Thread::currentThread)));
    Async.resetDefaultExecutor();
    assertNotSame(Thread.currentThread(), claim(async(Thread::currentThread)));
  }

  private static int fibonacci(int n, Function<Callable<?>, Object> start) {
    if (n < 2) {
      return n;
    }
    Object left = start.apply(() -> fibonacci(n - 1, start));
    return fibonacci(n - 2, start) + claimInt(left);
  }

  private static int depth(int n) {
    return n == 0 ? 0 : claimInt(async(() -> depth(n - 1))) + 1;
  }
}
