package dev.proxyc.runtime;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.Async;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Calls;
import dev.proxyc.testing.Scenario;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What serial code lets go of, the runtime does too. Each scenario has a JVM to itself. */
class GarbageTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "failureThatLeadsBackToItsProxy",
        "executorOfAFinishedProxy",
        "applicationOnASharedRuntime",
        "applicationWithItsOwnRuntime"
      })
  void isCollected(String scenario) throws Exception {
    Scenario.run(GarbageTest.class, scenario);
  }

  @SuppressWarnings("serial")
  static class Failed extends RuntimeException {
    Object proxy;
  }

  static void failureThatLeadsBackToItsProxy() throws Exception {
    CompletableFuture<Class<?>> reported = new CompletableFuture<>();
    Thread.setDefaultUncaughtExceptionHandler((thread, e) -> reported.complete(e.getClass()));
    Failed failure = new Failed();
    failure.proxy = Futures.start(Runnable::run, throwing(failure));
    Reference<Object> reference = new WeakReference<>(failure);
    failure = null;
    assertTrue(Await.collected(reference));
    assertEquals(Failed.class, reported.get());
  }

  static void executorOfAFinishedProxy() throws Exception {
    Executor executor = Executors.newSingleThreadExecutor();
    Object proxy = async(executor, () -> "done");
    Reference<Object> reference = new WeakReference<>(executor);
    executor = null;
    assertTrue(Await.collected(reference));
    assertEquals("done", claim(proxy));
  }

  /** Is the first to use each part of the runtime, and leaves behind what it can. */
  public static class Application implements BiConsumer<Executor, RuntimeException> {
    static final ThreadLocal<Object> CACHE = new ThreadLocal<>();
    static final ThreadLocal<Object> CARRIED =
        Async.carry(ThreadLocal.withInitial(Application::new));
    static final List<Object> PROXIES = new ArrayList<>();

    @Override
    public void accept(Executor serversPool, RuntimeException serversFailure) {
      claim(lazy(() -> 1));
      claim(async(serversPool, () -> 1));
      // As the application must for any thread-local that it has read.
      serversPool.execute(CARRIED::remove);
      claim(async(task -> {}, () -> 1));
      claim(Futures.start(Calls.with(values -> cache())));
      for (int i = 0; i < 2; i++) {
        try {
          claim(Futures.start(throwing(serversFailure)));
        } catch (RuntimeException expected) {
          // The server keeps this exception.
        }
      }
      try {
        Async.scope(
            Duration.ofDays(1), () -> Futures.start(Async.limit(1), throwing(new Failed())));
      } catch (Failed | TimeoutException expected) {
        // The deadline is still a day away.
      }
      Object unclaimed = Futures.start(throwing(new Failed()));
      if (Futures.class.getClassLoader() != getClass().getClassLoader()) {
        PROXIES.add(unclaimed);
      }
      CARRIED.remove();
    }

    private Object cache() {
      CACHE.set(this);
      return null;
    }
  }

  static void applicationOnASharedRuntime() throws Exception {
    ClassLoader runtime =
        new ClassLoader(null) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            Class<?> type = Class.forName(name);
            if (locationOf(type).sameFile(locationOf(Futures.class))) {
              return type;
            }
            throw new ClassNotFoundException(name);
          }
        };
    // Other applications keep the workers in demand.
    redeploy(runtime, () -> claim(async(() -> 1)));
  }

  static void applicationWithItsOwnRuntime() throws Exception {
    redeploy(null, () -> {});
  }

  @SuppressWarnings("unchecked")
  private static void redeploy(ClassLoader parent, Runnable meanwhile) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
    var pool = Executors.newFixedThreadPool(1);
    pool.submit(() -> {}).get();
    RuntimeException failure = new RuntimeException();
    URL[] path = {locationOf(GarbageTest.class), locationOf(Futures.class)};
    URLClassLoader loader = new URLClassLoader(path, parent);
    ((BiConsumer<Executor, RuntimeException>)
            loader.loadClass(Application.class.getName()).getConstructor().newInstance())
        .accept(pool, failure);
    loader.close();
    Reference<Object> reference = new WeakReference<>(loader);
    loader = null;
    while (!reference.refersTo(null)) {
      meanwhile.run();
      System.gc();
      Thread.sleep(100);
    }
    pool.shutdown();
    Reference.reachabilityFence(failure);
  }

  private static URL locationOf(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }
}
