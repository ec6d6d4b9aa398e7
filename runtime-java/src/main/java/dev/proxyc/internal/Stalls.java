package dev.proxyc.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Remembers the executors whose calls claims have just had to run, so that a thousand such claims
 * do not each wait for the same finding. An executor is forgotten as soon as it runs a call.
 */
final class Stalls {
  /** A call that starts this long after the last such claim gets a finding of its own. */
  private static final long MEMORY_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final WeakIdentityMap<Stall> BY_EXECUTOR = new WeakIdentityMap<>();

  private Stalls() {}

  /** Runs a claim's call in the executor's stead. */
  static void note(Executor executor, Vigil.Finding finding, Runnable call) {
    Stall last = BY_EXECUTOR.get(executor);
    Stall stall = new Stall(finding, last == null ? 1 : Math.min(last.claims + 1, Long.SIZE - 1));
    BY_EXECUTOR.put(executor, stall);
    call.run();
    stall.time = System.nanoTime();
  }

  static void forget(Executor executor) {
    if (!BY_EXECUTOR.isEmpty()) {
      BY_EXECUTOR.remove(executor);
    }
  }

  static boolean isStalledFor(ForeignTask task) {
    Stall stall = recentFor(task);
    return stall != null && stall.finding == Vigil.Finding.STALLED;
  }

  /** Halves a wait for each claim in a row that has waited in vain. */
  static long shorten(long nanos, ForeignTask task) {
    Stall stall = recentFor(task);
    return stall == null ? nanos : nanos >> stall.claims;
  }

  private static Stall recentFor(ForeignTask task) {
    Executor executor = task.executor();
    Stall stall = executor == null || BY_EXECUTOR.isEmpty() ? null : BY_EXECUTOR.get(executor);
    return stall != null && task.startedAt - stall.time < MEMORY_NANOS ? stall : null;
  }

  private static final class Stall {
    final Vigil.Finding finding;
    final int claims;
    volatile long time = System.nanoTime();

    Stall(Vigil.Finding finding, int claims) {
      this.finding = finding;
      this.claims = claims;
    }
  }
}
