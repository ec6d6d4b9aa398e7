package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.on;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.proxyc.Proxies;
import dev.proxyc.ThreadPerObjectExecutor;
import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.ManualExecutor;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NothingIsLostTest {
  @ParameterizedTest
  @ValueSource(strings = {"default", "actor", "common", "daemon", "nested", "virtual"})
  void theJvmWaitsForStartedCalls(String executor) throws Exception {
    Jvm jvm = Jvm.run(Outliving.class, "-Dexecutor=" + executor);
    assertEquals(new Jvm(0, List.of("after main"), ""), jvm);
  }

  static class Outliving {
    public static void main(String[] args) throws Exception {
      CountDownLatch begun = new CountDownLatch(1);
      Callable<Object> slow =
          () -> {
            begun.countDown();
            Thread.sleep(300);
            System.out.println("after main");
            return null;
          };
      switch (System.getProperty("executor")) {
        case "default" -> Futures.startVoid(call(slow));
        case "actor" -> Futures.startVoid(new ThreadPerObjectExecutor(), on("receiver", slow));
        case "common" -> Futures.startVoid(ForkJoinPool.commonPool(), call(slow));
        case "nested" -> {
          Callable<Object> afterAnInnerCall =
              () -> {
                claim(async(Runnable::run, () -> "inner"));
                return slow.call();
              };
          Futures.startVoid(new ForkJoinPool(1), call(afterAnInnerCall));
          begun.await();
        }
        case "virtual" -> {
          Futures.startVoid(virtualThreadsIfAny(), call(slow));
          begun.await();
        }
        default -> {
          Futures.startVoid(new ForkJoinPool(1), call(slow));
          begun.await();
        }
      }
    }

    private static Executor virtualThreadsIfAny() throws ReflectiveOperationException {
      return Runtime.version().feature() < 21
          ? new ForkJoinPool(1)
          : (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    }
  }

  @Test
  void theJvmDoesNotWaitForCallsThatWillNeverRun() throws Exception {
    assertEquals(new Jvm(0, List.of(), ""), Jvm.run(Abandoning.class));
  }

  static class Abandoning {
    public static void main(String[] args) {
      async(new ManualExecutor(), () -> "dropped");
      lazy(() -> "unclaimed");
      Futures.adopt(new CompletableFuture<>());
      Proxies.cancel(async(() -> new CompletableFuture<>().get()));
    }
  }

  @Test
  void exitDoesNotWaitForCalls() throws Exception {
    assertEquals(7, Jvm.run(Exiting.class).status());
  }

  static class Exiting {
    public static void main(String[] args) {
      async(() -> new CompletableFuture<>().join());
      System.exit(7);
    }
  }

  @Test
  void aStackOverflowInsideTheRuntimeDoesNotKeepTheJvmAlive() throws Exception {
    assertEquals(List.of("overflowed"), Jvm.run(Overflowing.class, "-Xss256k").out());
  }

  static class Overflowing {
    public static void main(String[] args) {
      Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
      try {
        claim(async(Overflowing::descend));
      } catch (StackOverflowError expected) {
        System.out.println("overflowed");
      }
    }

    static int descend() {
      return Claims.claimInt(async(() -> 1)) + descend();
    }
  }

  @Test
  void aVoidCallsFailureReachesTheHandlerOfItsThread() throws Exception {
    CompletableFuture<Throwable> reported = new CompletableFuture<>();
    IOException failure = new IOException();
    Futures.startVoid(reportingTo(reported), throwing(failure));
    assertSame(failure, reported.get());
  }

  @Test
  void anUnclaimedFailureReachesTheHandlerOfItsThread() throws Exception {
    CompletableFuture<Throwable> reported = new CompletableFuture<>();
    IOException failure = new IOException();
    Futures.start(reportingTo(reported), throwing(failure));
    assertSame(failure, reported.get());
  }

  @Test
  void onlyUnclaimedFailuresAreReportedAtExit() throws Exception {
    assertEquals(
        new Jvm(0, List.of("unclaimed", "adopted"), ""),
        Jvm.run(Failing.class, "-Dproxyc.graceMillis=86400000"));
  }

  static class Failing {
    static List<Object> reachable;

    public static void main(String[] args) {
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, failure) -> System.out.println(failure.getMessage()));
      Executor here = Runnable::run;
      reachable =
          List.of(
              Futures.start(here, throwing(new IOException("claimed"))),
              Futures.start(here, throwing(new IOException("converted"))),
              Futures.start(here, failure -> null, throwing(new IOException("handled"))),
              Futures.start(here, throwing(new IOException("unclaimed"))),
              Futures.adopt(CompletableFuture.failedFuture(new IOException("adopted"))));
      assertThrows(IOException.class, () -> claim(reachable.get(0)));
      Proxies.toFuture(reachable.get(1));
    }
  }

  private static Executor reportingTo(CompletableFuture<Throwable> reported) {
    return task -> {
      Thread thread = new Thread(task);
      thread.setUncaughtExceptionHandler((source, failure) -> reported.complete(failure));
      thread.start();
    };
  }
}
