package dev.proxyc.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;

/**
 * Decides when to stop waiting for one of the program's executors to begin a call whose result is
 * wanted. Few executors say that they have dropped a task or have no worker for it, so it goes by
 * signs. A wrong finding runs the call on another thread, but never twice, and never ahead of an
 * earlier call that the executor is getting on with.
 */
final class Vigil {
  enum Finding {
    /** The executor has shown that it does not have the call. */
    DROPPED,

    /** Nothing suggests that it will get to the call. */
    STALLED
  }

  private static final long PATIENCE_NANOS =
      TimeUnit.MILLISECONDS.toNanos(Long.getLong("proxyc.patienceMillis", 5000));

  /** A worker that has been woken looks idle until it gets a processor. */
  private static final int LOOKS_AT_REST = 5;

  private final ForeignTask task;
  private final Runnable rescue;

  /** A pool's work is a sign of life only until it must have passed the call in its queue. */
  private long lastTurn = -1;

  private long completed;
  private long lastSignOfLife = System.nanoTime();
  private int looksAtRest;
  private boolean seemedDropped;
  private volatile Finding finding;

  private Vigil(ForeignTask task, Runnable rescue) {
    this.task = task;
    this.rescue = rescue;
  }

  /** Runs {@code rescue}, on another thread, if the executor is not going to begin the call. */
  static void keep(ForeignTask task, Runnable rescue) {
    Watcher.add(new Vigil(task, rescue));
  }

  /** For a claim that has waited a moment. Returns null if the call has finished after all. */
  static Finding awaitFinding(ForeignTask task, Parking parking) {
    Executor executor = task.executor();
    if (executor == null) {
      return null;
    }
    if (ExecutorSigns.hasDropped(executor, task)) {
      return Finding.DROPPED;
    }
    boolean suspect = Workers.serves(executor) || Stalls.isStalledFor(task);
    if (suspect && !new Survey().isBehindAdvancingCall(task)) {
      return Finding.STALLED;
    }
    Vigil vigil = new Vigil(task, parking);
    Watcher.add(vigil);
    parking.awaitOr(() -> vigil.finding != null);
    return vigil.finding;
  }

  /** Looks once, and returns whether the vigil is over. */
  boolean look(Survey survey) {
    Executor executor = task.executor();
    if (executor == null || task.isTaken()) {
      return true;
    }
    finding = find(executor, survey);
    if (finding != null) {
      rescue.run();
    }
    return finding != null;
  }

  private Finding find(Executor executor, Survey survey) {
    // Twice, because a task is also missing from the queue while a worker picks it up.
    boolean seemsDropped = ExecutorSigns.hasDropped(executor, task);
    if (seemsDropped && seemedDropped) {
      return Finding.DROPPED;
    }
    seemedDropped = seemsDropped;
    if (survey.isBehindAdvancingCall(task) || hasMovedUp(executor)) {
      lastSignOfLife = survey.time;
      looksAtRest = 0;
      return null;
    }
    looksAtRest = survey.isEveryWorkerAtRest(executor) ? looksAtRest + 1 : 0;
    boolean givenUp = looksAtRest >= LOOKS_AT_REST || survey.time - lastSignOfLife > PATIENCE_NANOS;
    return givenUp ? Finding.STALLED : null;
  }

  private boolean hasMovedUp(Executor executor) {
    if (lastTurn < 0) {
      lastTurn = ExecutorSigns.accepted(executor);
    }
    long before = completed;
    completed = ExecutorSigns.completed(executor);
    return completed != before && completed < lastTurn;
  }
}
