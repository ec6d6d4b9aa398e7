package dev.proxyc.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/**
 * Keeps the JVM alive for calls on daemon and virtual threads, with one thread that is neither. A
 * shutdown hook would not do: it would hold up System.exit and signals too. The keeper stays while
 * there is a hold, or a worker or a built-in pool has work for which the {@link Exit} waits.
 */
final class KeepAlive {
  /** The keeper ends after a whole tick with nothing to do, so a busy program keeps the one. */
  private static final long TICK_MILLIS = 20;

  private enum Keeper {
    ABSENT,
    QUIET,
    BUSY
  }

  private static final AtomicInteger HOLDS = new AtomicInteger();
  private static final Lock LOCK = new BargingLock();
  private static volatile Keeper keeper = Keeper.ABSENT;

  private KeepAlive() {}

  /** Keeps the JVM alive until the matching {@link #release}. */
  static void hold() {
    linger();
    HOLDS.incrementAndGet();
    // The keeper may have left in between. Asking first means that a failure leaves no hold.
    linger();
  }

  static void release() {
    HOLDS.decrementAndGet();
  }

  /** Keeps the JVM alive for a tick, which gives an executor time to pick a call up. */
  static void linger() {
    if (keeper != Keeper.BUSY) {
      rouse();
    }
  }

  private static void rouse() {
    LOCK.lock();
    try {
      if (keeper == Keeper.ABSENT) {
        Threads.nonDaemon("proxyc-keep-alive", KeepAlive::keep).start();
      }
      keeper = Keeper.BUSY;
    } finally {
      LOCK.unlock();
    }
  }

  private static void keep() {
    do {
      Threads.pause(TICK_MILLIS);
    } while (tick());
  }

  private static boolean hasWork() {
    try {
      return Workers.delayExit() || DefaultExecutor.delaysExit();
    } catch (NoClassDefFoundError loaderIsClosed) {
      // A pool whose class was never loaded has no work.
      return false;
    }
  }

  private static boolean tick() {
    LOCK.lock();
    try {
      if (HOLDS.get() > 0 || hasWork()) {
        keeper = Keeper.BUSY;
      } else {
        keeper = keeper == Keeper.BUSY ? Keeper.QUIET : Keeper.ABSENT;
      }
      return keeper != Keeper.ABSENT;
    } finally {
      LOCK.unlock();
    }
  }
}
