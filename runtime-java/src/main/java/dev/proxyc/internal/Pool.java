package dev.proxyc.internal;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The queue of a built-in executor. Two things set it apart from the JDK's executors, and both keep
 * fine-grained recursion small: a claim can withdraw a task in constant time, and only one worker
 * is summoned at a time. Each summons the next if it leaves tasks behind.
 */
abstract class Pool implements Executor {
  /** Guards this class's state and its subclass's. */
  final Lock lock = new ReentrantLock();

  /** A set will do, because only the runtime submits tasks, and none that is queued. */
  private final Set<Runnable> queue = new LinkedHashSet<>();

  private boolean summoned;
  private int busyWorkers;
  private long departures;

  /**
   * Has a worker call {@link #arrive} soon, or returns false if none can now. The lock is held.
   *
   * @throws OutOfMemoryError if no thread can be made
   */
  abstract boolean summon();

  @Override
  public final void execute(Runnable task) {
    lock.lock();
    try {
      summoned = summoned || summon();
      queue.add(task);
    } finally {
      lock.unlock();
    }
    KeepAlive.linger();
  }

  /**
   * Whether a task is queued or running. Only workers keep the count, at the bottom of their
   * stacks, so that a StackOverflowError in a call cannot leave the JVM waiting for ever.
   */
  final boolean hasWork() {
    lock.lock();
    try {
      return busyWorkers > 0 || !queue.isEmpty();
    } finally {
      lock.unlock();
    }
  }

  /** Queues a task that a worker had set aside. It was accepted before, so it is not rejected. */
  final void resume(Runnable task) {
    lock.lock();
    try {
      queue.add(task);
      summonIfNeeded();
    } finally {
      lock.unlock();
    }
  }

  final void withdraw(Runnable task) {
    lock.lock();
    try {
      if (queue.remove(task)) {
        departures++;
      }
    } finally {
      lock.unlock();
    }
  }

  /** Gives a summoned worker its first task, or null. The lock is held. */
  final Runnable arrive() {
    summoned = false;
    Runnable task = poll();
    summonIfNeeded();
    return task;
  }

  /** Notes that a worker has run the task that it was given. The lock is held. */
  final void taskDone() {
    busyWorkers--;
  }

  /** Gives a worker the oldest task, or null. The lock is held. */
  final Runnable poll() {
    if (queue.isEmpty()) {
      return null;
    }
    Iterator<Runnable> oldestFirst = queue.iterator();
    Runnable task = oldestFirst.next();
    oldestFirst.remove();
    busyWorkers++;
    departures++;
    return task;
  }

  /** The lock is held. */
  final void summonIfNeeded() {
    try {
      summoned = summoned || (!queue.isEmpty() && summon());
    } catch (OutOfMemoryError noThread) {
      // The tasks have been accepted, and wait for the next worker that becomes free.
    }
  }

  /** The oldest queued task, or null. The lock is held. */
  final Runnable oldest() {
    return queue.isEmpty() ? null : queue.iterator().next();
  }

  /** How many tasks have ever left the queue. The lock is held. */
  final long departures() {
    return departures;
  }

  static void runGuarded(Runnable task) {
    try {
      task.run();
    } catch (Throwable failure) {
      Throwables.reportUncaught(failure);
    }
  }
}
