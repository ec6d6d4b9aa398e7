package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/**
 * The built-in executor on platform threads. It makes threads freely up to a limit, and raises the
 * limit only while its queue moves slowly. Blocking calls thus get a thread each, while a flood of
 * short ones shares a few.
 */
final class GrowingPool extends Pool {
  private static final int FREE_THREADS =
      Math.max(64, 2 * Runtime.getRuntime().availableProcessors());
  private static final int MAX_THREADS = 4096;
  private static final long TICK_MILLIS = 10;

  /**
   * An older worker ends when it runs out of work. One that lived while it was in demand would keep
   * whatever calls had left in its thread-locals, and their class loaders.
   */
  private static final long LIFE_NANOS = TimeUnit.SECONDS.toNanos(3);

  /** How long the oldest task may wait while younger ones keep the queue moving. */
  private static final int PATIENCE_TICKS = 25;

  /** Most recently idle first, since its stack is still in the cache. */
  private final Deque<Worker> idle = new ArrayDeque<>();

  private int threads;
  private int limit = FREE_THREADS;
  private long threadsMade;
  private boolean supervised;

  @Override
  boolean summon() {
    Worker worker = idle.poll();
    if (worker != null) {
      worker.wake();
      return true;
    }
    if (threads < limit) {
      Threads.daemon("proxyc-worker-" + ++threadsMade, new Worker()).start();
      threads++;
      return true;
    }
    if (!supervised) {
      Threads.daemon("proxyc-supervisor", new Supervisor()).start();
      supervised = true;
    }
    return false;
  }

  private final class Worker implements Runnable {
    private final Condition wakeUp = lock.newCondition();
    private final long retirement = System.nanoTime() + LIFE_NANOS;
    private boolean wasSummoned = true;
    private int lastWeight;

    void wake() {
      wasSummoned = true;
      wakeUp.signal();
    }

    @Override
    public void run() {
      while (runNext()) {
        // An interrupt that one task leaves behind is not meant for the next.
        Thread.interrupted();
      }
    }

    /** A method of its own, so that an idle worker's frame does not hold its last task. */
    private boolean runNext() {
      Job job = take();
      if (job == null) {
        return false;
      }
      lastWeight = job.weight;
      runGuarded(job.task);
      return true;
    }

    private Job take() {
      lock.lock();
      try {
        jobDone(lastWeight);
        do {
          Job job = wasSummoned ? arrive() : poll();
          wasSummoned = false;
          if (job != null) {
            return job;
          }
        } while (awaitSummons());
        threads--;
        limit = Math.max(FREE_THREADS, threads);
        return null;
      } finally {
        lock.unlock();
      }
    }

    private boolean awaitSummons() {
      idle.push(this);
      long nanos = retirement - System.nanoTime();
      while (!wasSummoned && nanos > 0) {
        try {
          nanos = wakeUp.awaitNanos(nanos);
        } catch (InterruptedException meantForAnEarlierTask) {
          // An idle worker has nothing to abandon.
        }
      }
      if (!wasSummoned) {
        idle.removeLastOccurrence(this);
      }
      return wasSummoned;
    }
  }

  /** Lives while tasks are queued for want of a thread. */
  private final class Supervisor implements Runnable {
    private long departuresSeen = departures();
    private Runnable oldestSeen;
    private int ticksWaited;

    @Override
    public void run() {
      do {
        Threads.pause(TICK_MILLIS);
      } while (tick());
    }

    private boolean tick() {
      lock.lock();
      try {
        supervised = oldest() != null;
        if (supervised) {
          limit = Math.min(MAX_THREADS, Math.max(limit, threads + threadsWanted()));
          summonIfNeeded();
        }
        return supervised;
      } finally {
        lock.unlock();
      }
    }

    private int threadsWanted() {
      long moved = departures() - departuresSeen;
      departuresSeen = departures();
      ticksWaited = oldest() == oldestSeen ? ticksWaited + 1 : 0;
      oldestSeen = oldest();
      if (moved < threads / 2) {
        return threads / 8;
      }
      return ticksWaited >= PATIENCE_TICKS ? 1 : 0;
    }
  }
}
