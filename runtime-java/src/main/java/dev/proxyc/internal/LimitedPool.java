package dev.proxyc.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * A queue that borrows a limited number of workers from the built-in executor.
 *
 * <p>A call keeps its worker while it waits in a claim, since it may be holding what the limit is
 * there to ration. So that this cannot deadlock, a queued call that a running one waits for goes
 * ahead in its place: a direct claim runs it, and any other wait gets it an extra worker.
 */
public final class LimitedPool extends Pool {
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** With very many workers, it pauses this many times as long as it looks at them. */
  private static final int REST_FACTOR = 10;

  /** Those that have workers. Any queued call has a worker ahead of it. */
  private static final Set<LimitedPool> BUSY = ConcurrentHashMap.newKeySet();

  private final int limit;
  private final Set<Worker> workers = new HashSet<>();
  private boolean supervised;

  private LimitedPool(int limit) {
    this.limit = limit;
  }

  /** Returns an executor that runs at most so many calls at once. */
  public static Executor of(int limit) {
    return new LimitedPool(limit);
  }

  static boolean anyDelaysExit() {
    for (LimitedPool pool : BUSY) {
      if (pool.delaysExit()) {
        return true;
      }
    }
    return false;
  }

  @Override
  boolean summon() {
    if (workers.size() < limit) {
      hire(new Worker(null));
      return true;
    }
    if (!supervised) {
      Alarms.after(TICK_NANOS, this::supervise);
      supervised = true;
    }
    return false;
  }

  /** The lock is held. */
  private void hire(Worker worker) {
    // This pool's own jobs say whether the exit waits.
    DefaultExecutor.builtIn().execute(worker, Exit.ABANDONS);
    if (workers.isEmpty()) {
      BUSY.add(this);
    }
    workers.add(worker);
  }

  /** Runs from time to time while calls are queued for want of a worker. */
  private void supervise() {
    long start = System.nanoTime();
    lock.lock();
    try {
      supervised = oldest() != null;
      if (supervised) {
        try {
          for (Runnable needed : queuedCallsThatWorkersAwait()) {
            hire(new Worker(needed));
          }
        } finally {
          Alarms.after(TICK_NANOS + REST_FACTOR * (System.nanoTime() - start), this::supervise);
        }
      }
    } finally {
      lock.unlock();
    }
  }

  private List<Runnable> queuedCallsThatWorkersAwait() {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    workers.forEach(worker -> seen.add(worker.errand));
    List<Runnable> needed = new ArrayList<>();
    for (Worker worker : workers) {
      for (Proxy next = worker.awaited(); next != null && seen.add(next); next = next.awaited()) {
        if (next instanceof Task && isQueued((Task) next) && ((Task) next).isFreeToRun()) {
          needed.add((Task) next);
        }
      }
    }
    return needed;
  }

  private final class Worker implements Runnable {
    /** The call that an extra worker was hired for, until it takes that. */
    private Runnable errand;

    private Thread thread;
    private Job job;

    Worker(Runnable errand) {
      this.errand = errand;
    }

    @Override
    public void run() {
      while (takeNext()) {
        runGuarded(job.task);
        // An interrupt that one task leaves behind is not meant for the next.
        Thread.interrupted();
      }
    }

    private boolean takeNext() {
      lock.lock();
      try {
        if (job != null) {
          jobDone(job.weight);
          job = workers.size() <= limit ? poll() : null;
        } else {
          thread = Thread.currentThread();
          job = errand == null ? arrive() : take(errand);
          errand = null;
        }
        if (job == null) {
          retire();
        }
        return job != null;
      } finally {
        lock.unlock();
      }
    }

    private void retire() {
      workers.remove(this);
      summonIfNeeded();
      if (workers.isEmpty()) {
        BUSY.remove(LimitedPool.this);
      }
    }

    Proxy awaited() {
      if (job == null) {
        return null;
      }
      if (job.task instanceof Task) {
        return ((Task) job.task).awaited();
      }
      Object blocker = LockSupport.getBlocker(thread);
      return blocker instanceof Proxy ? (Proxy) blocker : null;
    }
  }
}
