package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/** One receiver's calls. A single worker runs them in order, and ends when none is left. */
final class Mailbox implements Runnable {
  private final Mailboxes owner;
  private final Deque<Letter> letters = new ArrayDeque<>();
  private Object receiver;

  /** The call that the worker has last picked up. */
  private Task current;

  Mailbox(Mailboxes owner, Object receiver) {
    this.owner = owner;
    this.receiver = receiver;
  }

  /** The caller holds the owner's lock. */
  void add(Task task) {
    task.mailbox = this;
    letters.add(new Letter(task, isRunningHere() ? current : null));
  }

  @Override
  public void run() {
    for (Task task = advance(); task != null; task = advance()) {
      Pool.runGuarded(task);
      // An interrupt that one call leaves behind is not meant for the next.
      Thread.interrupted();
    }
  }

  /**
   * Runs the calls up to {@code claimed} if the worker cannot get to them while this thread waits:
   * when this thread is the worker, or is initialising a class that the worker needs.
   */
  void runIfBlockedByThisThread(Task claimed) {
    if (isRunningHere()) {
      while (!claimed.isTaken() && !claimed.isReady()) {
        takeOwnLetter().runForClaim();
      }
    } else if (claimed.waitsForThisThread()) {
      runDuringInitialization(claimed);
    }
  }

  private void runDuringInitialization(Task claimed) {
    // The worker stops at the first call that needs the class, so from there on none can overlap.
    boolean workerStops = false;
    for (Task task : snapshot()) {
      workerStops = workerStops || task.waitsForThisThread();
      if (workerStops) {
        task.runForClaim();
      } else {
        task.await(Parking.FOREVER);
      }
      if (claimed.isTaken()) {
        return;
      }
    }
  }

  private Task advance() {
    owner.lock.lock();
    try {
      Letter next = letters.poll();
      current = next == null ? null : next.task;
      if (next == null) {
        owner.forget(receiver);
        // Finished proxies still point here.
        receiver = null;
      }
      return current;
    } finally {
      owner.lock.unlock();
    }
  }

  /** Serial code would have run the current call's own calls inside it too; others must wait. */
  private Task takeOwnLetter() {
    owner.lock.lock();
    try {
      Letter next = letters.peek();
      if (next == null || (next.sender != current && !next.task.isReady())) {
        throw new IllegalStateException(
            "a call of a ThreadPerObjectExecutor claims a later call on its own receiver,"
                + " which cannot run until this one returns");
      }
      return letters.remove().task;
    } finally {
      owner.lock.unlock();
    }
  }

  private Deque<Task> snapshot() {
    owner.lock.lock();
    try {
      Deque<Task> tasks = new ArrayDeque<>();
      if (current != null) {
        tasks.add(current);
      }
      letters.forEach(letter -> tasks.add(letter.task));
      return tasks;
    } finally {
      owner.lock.unlock();
    }
  }

  private boolean isRunningHere() {
    for (Deferred call = Running.innermost(); call != null; call = call.outer) {
      if (call instanceof Task && ((Task) call).mailbox == this) {
        return true;
      }
    }
    return false;
  }

  private static final class Letter {
    final Task task;

    /** The call on the same receiver during which this one was started, or null. */
    final Task sender;

    Letter(Task task, Task sender) {
      this.task = task;
      this.sender = sender;
    }
  }
}
