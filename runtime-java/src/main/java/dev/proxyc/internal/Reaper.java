package dev.proxyc.internal;

import java.lang.ref.Reference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Drops the pending proxies of arrays that have been collected, although the program never calls
 * the runtime again, as after a redeploy. Its thread exists only while it watches some array.
 *
 * <p>It must be given only arrays that locals alone lead to. One that lives as long as its class
 * would keep the thread running, and the thread would keep that class alive.
 */
final class Reaper {
  private static final long POLL_MILLIS = 100;
  private static final Set<Reference<?>> WATCHED = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean RUNNING = new AtomicBoolean();

  private Reaper() {}

  static void watch(Reference<?> holder) {
    if (WATCHED.add(holder) && RUNNING.compareAndSet(false, true)) {
      try {
        Threads.daemon("proxyc-arrays", Reaper::reap).start();
      } catch (SecurityException | OutOfMemoryError noThread) {
        // The next use of the table drops them instead.
        RUNNING.set(false);
      }
    }
  }

  static void unwatch(Reference<?> holder) {
    WATCHED.remove(holder);
  }

  private static void reap() {
    do {
      try {
        HolderTable.awaitCollection(POLL_MILLIS);
      } catch (InterruptedException early) {
        // This thread ends when nothing is watched, not on request.
      }
    } while (!stopIfIdle());
  }

  private static boolean stopIfIdle() {
    if (!WATCHED.isEmpty()) {
      return false;
    }
    RUNNING.set(false);
    return WATCHED.isEmpty() || !RUNNING.compareAndSet(false, true);
  }
}
