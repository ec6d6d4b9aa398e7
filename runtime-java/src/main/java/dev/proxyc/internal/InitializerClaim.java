package dev.proxyc.internal;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * A claim's wait inside a class initialiser. Any worker may be blocked on that class, so the wait
 * relies on no executor: it runs what it needs that has not begun, and lends carriers to the rest.
 */
final class InitializerClaim {
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private InitializerClaim() {}

  static void await(Proxy claimed, Parking parking) {
    try (SpareCarriers carriers = new SpareCarriers()) {
      do {
        Deferred needed = callAtEndOfWaits(claimed);
        if (needed != null) {
          needed.runForClaim();
        } else {
          carriers.addIfStarved();
        }
      } while (!parking.awaitAtMost(TICK_NANOS));
    }
  }

  /** The call that has not begun and that {@code claimed} waits for, through however many. */
  private static Deferred callAtEndOfWaits(Proxy claimed) {
    Set<Proxy> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Proxy next = claimed; next != null && seen.add(next); next = next.awaited()) {
      if (next instanceof Deferred && ((Deferred) next).isFreeToRun()) {
        return (Deferred) next;
      }
    }
    return null;
  }
}
