package dev.proxyc;

import static dev.proxyc.runtime.Claims.claim;
import static dev.proxyc.testing.Calls.async;
import static dev.proxyc.testing.Calls.lazy;
import static dev.proxyc.testing.Calls.throwing;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.proxyc.runtime.Futures;
import dev.proxyc.testing.Await;
import dev.proxyc.testing.Sleeper;
import java.io.IOException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** The program's own thread-locals. tests/runtime has those of libraries. */
class CarryTest {
  private final ThreadLocal<String> tenant = Async.carry(new ThreadLocal<>());

  @Test
  void everyKindOfCallSeesTheValueAtItsMarker() {
    tenant.set("ann");
    List<Object> calls =
        List.of(
            async(tenant::get),
            async(Async.limit(1), tenant::get),
            async(() -> claim(async(tenant::get))),
            Futures.start((Exception e) -> tenant.get(), throwing(new IOException())),
            lazy(tenant::get));
    tenant.set("bob");
    calls.forEach(call -> assertEquals("ann", claim(call)));
    assertEquals("bob", tenant.get());
  }

  @Test
  void aPooledThreadGetsItsOwnValueBack() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    claim(
        async(
            pool,
            () -> {
              tenant.set("left behind");
              return null;
            }));
    assertNull(pool.submit(tenant::get).get());

    pool.submit(() -> tenant.set("own")).get();
    assertNull(claim(async(pool, tenant::get)));
    tenant.set("ann");
    assertThrows(IOException.class, () -> claim(Futures.start(pool, throwing(new IOException()))));
    Sleeper sleeper = new Sleeper();
    Object cancelled = async(pool, sleeper);
    sleeper.awaitBegin();
    Proxies.cancel(cancelled);
    assertEquals("own", pool.submit(tenant::get).get());
    pool.shutdown();
  }

  @Test
  void anInitialValueIsTheMarkersThreads() {
    ThreadLocal<Thread> first = Async.carry(ThreadLocal.withInitial(Thread::currentThread));
    Async.carry(first);
    assertEquals(Thread.currentThread(), claim(async(first::get)));
  }

  @Test
  void carryingDoesNotKeepAThreadLocalAlive() throws Exception {
    Reference<Object> local = new WeakReference<>(Async.carry(new ThreadLocal<>()));
    claim(async(() -> 1));
    assertTrue(Await.collected(local));
  }
}
