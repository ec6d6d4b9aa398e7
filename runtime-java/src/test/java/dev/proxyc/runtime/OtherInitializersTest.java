package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.call;
import static dev.proxyc.testing.Calls.from;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.on;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.proxyc.ContextCarrier;
import dev.proxyc.Proxies;
import dev.proxyc.ThreadPerObjectExecutor;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Jvm;
import dev.proxyc.testing.Scenario;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Initialisers that wait for the calls of other classes. Each scenario has a JVM to itself. */
class OtherInitializersTest {
  /** Begins each call before the starter can claim it. */
  private static final Executor EAGER =
      task -> {
        Thread thread = new Thread(task);
        thread.start();
        assertDoesNotThrow(() -> thread.join(50));
      };

  private static Callable<Object> initializer;

  static class Subject {
    static int early = 1;
    static final Object VALUE = assertDoesNotThrow(initializer::call);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "helperThatIsWarm",
        "deepBelowTheInitializer",
        "innerClassWhoseOwnInitializerIsOver",
        "timedClaimAndExplicitFuture",
        "voidCallAndLatch",
        "activeObjectWithEarlierCalls",
        "poolWhoseWorkersWaitForTheClass",
        "carriersThatWaitForTheClass"
      })
  void noCallWaitsForTheInitializerThatWaitsForIt(String scenario) throws Exception {
    Scenario.run(OtherInitializersTest.class, scenario, "-Dproxyc.patienceMillis=86400000");
  }

  static void helperThatIsWarm() {
    for (int i = 0; i < 100_000; i++) {
      claim(async(Runnable::run, () -> 0));
    }
    assertEquals(1, initialize(() -> claim(async(EAGER, () -> Subject.early))));
  }

  static void deepBelowTheInitializer() {
    assertEquals(1, initialize(() -> descend(1500)));
  }

  private static Object descend(int levels) {
    return levels > 0 ? descend(levels - 1) : claim(async(EAGER, () -> Subject.early));
  }

  static class Inner {
    static final Object PROXY = Futures.start(EAGER, from(Inner.class, () -> Subject.early));
  }

  static void innerClassWhoseOwnInitializerIsOver() {
    Callable<Object> late =
        () -> {
          Object proxy = Inner.PROXY;
          Thread.sleep(50);
          return claim(proxy);
        };
    assertEquals(1, initialize(late));
  }

  static void timedClaimAndExplicitFuture() {
    Callable<Object> read = () -> Subject.early;
    Callable<Object> all =
        () ->
            List.of(
                Proxies.claim(async(EAGER, read), Duration.ofDays(1)),
                Proxies.claim(lazy(read), Duration.ofDays(1)),
                Proxies.toFuture(async(EAGER, read)).get(),
                Proxies.toFuture(lazy(read)).get());
    assertEquals(List.of(1, 1, 1, 1), initialize(all));
  }

  static void voidCallAndLatch() {
    CompletableFuture<Object> latch = new CompletableFuture<>();
    Callable<Object> waiting =
        () -> {
          Futures.startVoid(call(() -> latch.complete(Subject.early)));
          return latch.get();
        };
    assertEquals(1, initialize(waiting));
  }

  static void activeObjectWithEarlierCalls() {
    Executor actors = new ThreadPerObjectExecutor();
    List<Integer> log = new ArrayList<>();
    Callable<Object> slow =
        () -> {
          Thread.sleep(100);
          return log.add(0);
        };
    Futures.startVoid(actors, on(log, slow));
    Callable<Object> nested = () -> claim(Futures.start(actors, on(log, () -> log.add(2))));
    initialize(
        () -> {
          Futures.startVoid(actors, on(log, () -> log.add(Subject.early)));
          return claim(Futures.start(actors, on(log, nested)));
        });
    assertEquals(List.of(0, 1, 2), claim(Futures.start(actors, on(log, () -> List.copyOf(log)))));
  }

  static void poolWhoseWorkersWaitForTheClass() {
    ExecutorService pool = Executors.newFixedThreadPool(1);
    CompletableFuture<Object> entered = new CompletableFuture<>();
    async(pool, () -> entered.get() == null ? Subject.early : 0);
    Object queued = async(pool, () -> "queued");
    Object begun = async(EAGER, () -> claim(queued));
    assertEquals("queued", initialize(() -> entered.complete(null) ? claim(begun) : null));
    pool.shutdown();
  }

  static void carriersThatWaitForTheClass() {
    CompletableFuture<Object> entered = new CompletableFuture<>();
    CompletableFuture<Object> crowded = new CompletableFuture<>();
    Object begun = async(crowded::get);
    for (int i = 0; i < 300; i++) {
      async(() -> entered.get() == null ? Subject.early : 0);
    }
    Callable<Object> last =
        () -> {
          Thread.sleep(100);
          entered.complete(null);
          Thread.sleep(100);
          crowded.complete("resumed");
          return claim(begun);
        };
    assertEquals("resumed", initialize(last));
  }

  @Test
  void aContextCarrierMayUseAClassWhoseInitializerStartsACall(@TempDir Path services)
      throws Exception {
    Path folder = Files.createDirectories(services.resolve("META-INF/services"));
    Files.writeString(folder.resolve(ContextCarrier.class.getName()), Carrier.class.getName());
    assertEquals(new Jvm(0, List.of("12"), ""), Jvm.runWith(services, Carrier.class));
  }

  public static class Carrier implements ContextCarrier {
    private static final CompletableFuture<Object> ENTERED = new CompletableFuture<>();
    private static final CompletableFuture<Object> LOADING = new CompletableFuture<>();

    final int early = LOADING.complete(null) ? Subject.early : 0;

    @Override
    public Runnable carry(Runnable call) {
      return call;
    }

    public static void main(String[] args) throws Exception {
      var other = Await.onNewThread(() -> ENTERED.get() == null ? claim(lazy(() -> 2)) : 0);
      Object own =
          initialize(
              () -> ENTERED.complete(null) && LOADING.get() == null ? claim(lazy(() -> 1)) : 0);
      System.out.println(own + "" + other.get());
    }
  }

  private static Object initialize(Callable<Object> body) {
    initializer = body;
    return Subject.VALUE;
  }
}
