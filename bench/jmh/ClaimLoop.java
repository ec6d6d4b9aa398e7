package claims;

import dev.proxyc.Async;
import dev.proxyc.MayBeProxy;
import dev.proxyc.Proxies;

/** The paper's loop over a field that may hold a future, so that proxyc inserts a claim. */
final class ClaimLoop {
  @MayBeProxy private Counter o = Counter.create();

  /** Puts a future in the field, and waits until it has finished. */
  void holdFinishedFuture() {
    Counter future = Async.invoke(Counter.create());
    o = future;
    Proxies.toFuture(future).join();
  }

  void run(int iterations) {
    for (int i = 0; i < iterations; i++) {
      Counter p = o;
      p.m();
    }
  }
}
