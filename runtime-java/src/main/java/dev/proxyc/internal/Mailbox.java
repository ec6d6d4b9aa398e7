package dev.proxyc.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/** One receiver's calls. A single worker runs them in order, and ends when none is left. */
final class Mailbox implements Runnable {
  private final Mailboxes owner;
  private final Deque<Letter> letters = new ArrayDeque<>();
  private Object receiver;

  /** The call that the worker has last picked up. */
  private BuiltInTask current;

  /** How many of the letters the JVM's exit waits for. */
  private int awaitedLetters;

  private boolean holdsJvm;

  Mailbox(Mailboxes owner, Object receiver) {
    this.owner = owner;
    this.receiver = receiver;
  }

  /** The caller holds the owner's lock. */
  void add(BuiltInTask task) {
    task.mailbox = this;
    letters.add(new Letter(task, isRunningHere() ? current : null));
    if (task.exit == Exit.WAITS && !holdsJvm) {
      KeepAlive.hold();
      holdsJvm = true;
    }
    awaitedLetters += task.exit == Exit.WAITS ? 1 : 0;
  }

  @Override
  public void run() {
    for (BuiltInTask task = advance(); task != null; task = advance()) {
      Pool.runGuarded(task);
      // An interrupt that one call leaves behind is not meant for the next.
      Thread.interrupted();
    }
  }

  /** Runs the calls up to {@code claimed} if this thread is the worker that they wait for. */
  void runIfBlockedByThisThread(BuiltInTask claimed) {
    if (isRunningHere()) {
      while (!claimed.isTaken() && !claimed.isReady()) {
        takeOwnLetter().runForClaim();
      }
    }
  }

  void awaitCallsBefore(BuiltInTask last) {
    for (BuiltInTask task : snapshot()) {
      if (task == last) {
        return;
      }
      task.await(Parking.FOREVER);
    }
  }

  private BuiltInTask advance() {
    owner.lock.lock();
    try {
      if (holdsJvm && awaitedLetters == 0) {
        holdsJvm = false;
        KeepAlive.release();
      }
      current = letters.isEmpty() ? null : takeLetter();
      if (current == null) {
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
  private BuiltInTask takeOwnLetter() {
    owner.lock.lock();
    try {
      Letter next = letters.peek();
      if (next == null || (next.sender != current && !next.task.isReady())) {
        throw new IllegalStateException(
            "a call of a ThreadPerObjectExecutor claims a later call on its own receiver,"
                + " which cannot run until this one returns");
      }
      return takeLetter();
    } finally {
      owner.lock.unlock();
    }
  }

  private BuiltInTask takeLetter() {
    BuiltInTask task = letters.remove().task;
    awaitedLetters -= task.exit == Exit.WAITS ? 1 : 0;
    return task;
  }

  private Deque<BuiltInTask> snapshot() {
    owner.lock.lock();
    try {
      Deque<BuiltInTask> tasks = new ArrayDeque<>();
      if (current != null) {
        tasks.add(current);
      }
      letters.forEach(letter -> tasks.add(letter.task));
      return tasks;
    } finally {
      owner.lock.unlock();
    }
  }

  boolean isRunningHere() {
    for (Activation call = Running.innermost(); call != null; call = call.outer) {
      if (call instanceof BuiltInTask && ((BuiltInTask) call).mailbox == this) {
        return true;
      }
    }
    return false;
  }

  private static final class Letter {
    final BuiltInTask task;

    /** The call on the same receiver during which this one was started, or null. */
    final BuiltInTask sender;

    Letter(BuiltInTask task, BuiltInTask sender) {
      this.task = task;
      this.sender = sender;
    }
  }
}
