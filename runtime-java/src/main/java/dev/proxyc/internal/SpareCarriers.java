package dev.proxyc.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ThreadFactory;

/**
 * Adds carriers to the scheduler of virtual threads until it is closed. A virtual thread that waits
 * for a class to be initialised keeps its carrier. Once all do, a call that has begun on another
 * virtual thread cannot go on, although the initialiser waits for it.
 */
final class SpareCarriers implements AutoCloseable {
  private static final String CARRIER = "jdk.internal.misc.CarrierThread";
  private static final int MOST_CARRIERS = 4096;
  private static final ThreadFactory PROBES = Threads.virtualFactory("proxyc-probe-");

  private ForkJoinPool scheduler;
  private Thread probe;
  private int added;

  /** Doubles the carriers if none has been free since the last time. */
  void addIfStarved() {
    if (scheduler == null && (PROBES == null || (scheduler = findScheduler()) == null)) {
      return;
    }
    if (probe != null && probe.isAlive()) {
      int carriers = scheduler.getParallelism();
      added += resize(Math.max(0, Math.min(carriers, MOST_CARRIERS - carriers)));
    }
    // Starting one also makes the scheduler use the room that it has been given.
    probe = PROBES.newThread(() -> {});
    probe.start();
  }

  @Override
  public void close() {
    if (added > 0) {
      resize(-added);
    }
  }

  /** Returns the change that was made. Other initialisers may be lending carriers too. */
  private int resize(int change) {
    synchronized (SpareCarriers.class) {
      try {
        ForkJoinPool.class
            .getMethod("setParallelism", int.class)
            .invoke(scheduler, scheduler.getParallelism() + change);
        return change;
      } catch (ReflectiveOperationException refused) {
        return 0;
      }
    }
  }

  private static ForkJoinPool findScheduler() {
    for (Thread thread : Threads.all()) {
      if (thread.getClass().getName().equals(CARRIER)) {
        return ((ForkJoinWorkerThread) thread).getPool();
      }
    }
    return null;
  }
}
