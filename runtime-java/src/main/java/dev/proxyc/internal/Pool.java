package dev.proxyc.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.Lock;

/**
 * The queue of a built-in executor. Two things set it apart from the JDK's executors, and both keep
 * fine-grained recursion small: a claim can withdraw a task in constant time, and only one worker
 * is summoned at a time. Each summons the next if it leaves tasks behind.
 */
abstract class Pool implements Executor {
  /** Guards this class's state and its subclass's. */
  final Lock lock = new BargingLock();

  /** A map will do, because each task is an object of the runtime's, and is queued once. */
  private final Map<Runnable, Job> queue = new LinkedHashMap<>();

  private boolean summoned;
  private long departures;

  // The jobs that the JVM's exit waits for.
  private int awaitedInQueue;
  private int awaitedRunning;

  /**
   * Has a worker call {@link #arrive} soon, or returns false if none can now. The lock is held.
   *
   * @throws OutOfMemoryError if no thread can be made
   */
  abstract boolean summon();

  /** Takes one of the program's own tasks, which gets its caller's class loader as a call does. */
  @Override
  public final void execute(Runnable task) {
    Objects.requireNonNull(task, "task");
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    execute(() -> runWith(loader, task), Workers.exitOfCurrentWork());
  }

  private static void runWith(ClassLoader loader, Runnable task) {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      task.run();
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  final void execute(Runnable task, Exit exit) {
    lock.lock();
    try {
      summoned = summoned || summon();
      enqueue(task, exit);
    } finally {
      lock.unlock();
    }
    if (exit == Exit.WAITS) {
      KeepAlive.linger();
    }
  }

  /**
   * Whether the exit must wait for a job. Workers count theirs off at the bottom of their stacks,
   * so that a StackOverflowError in a call cannot leave the JVM waiting for ever.
   */
  final boolean delaysExit() {
    lock.lock();
    try {
      if (queue.isEmpty()) {
        // Corrects the count if the stack ran out between changing the queue and counting.
        awaitedInQueue = 0;
      }
      return awaitedInQueue > 0 || awaitedRunning > 0;
    } finally {
      lock.unlock();
    }
  }

  /** Queues a task that a worker had set aside. It was accepted before, so it is not rejected. */
  final void resume(Runnable task, Exit exit) {
    lock.lock();
    try {
      enqueue(task, exit);
      summonIfNeeded();
    } finally {
      lock.unlock();
    }
  }

  final void withdraw(Runnable task) {
    lock.lock();
    try {
      Job job = queue.remove(task);
      if (job != null) {
        awaitedInQueue -= job.weight;
        departures++;
      }
    } finally {
      lock.unlock();
    }
  }

  private void enqueue(Runnable task, Exit exit) {
    Job job = new Job(task, exit);
    queue.put(task, job);
    awaitedInQueue += job.weight;
  }

  /** Gives a summoned worker its first job, or null. The lock is held. */
  final Job arrive() {
    summoned = false;
    Job job = poll();
    summonIfNeeded();
    return job;
  }

  /** Notes that a worker has run a job of this weight. The lock is held. */
  final void jobDone(int weight) {
    awaitedRunning -= weight;
  }

  /** Gives a worker the oldest job, or null. The lock is held. */
  final Job poll() {
    if (queue.isEmpty()) {
      return null;
    }
    Iterator<Job> oldestFirst = queue.values().iterator();
    Job job = oldestFirst.next();
    oldestFirst.remove();
    return begin(job);
  }

  /** Gives a worker a task's job out of turn, or null if it has left. The lock is held. */
  final Job take(Runnable task) {
    Job job = queue.remove(task);
    return job == null ? null : begin(job);
  }

  /** The lock is held. */
  final boolean isQueued(Runnable task) {
    return queue.containsKey(task);
  }

  private Job begin(Job job) {
    awaitedInQueue -= job.weight;
    awaitedRunning += job.weight;
    departures++;
    return job;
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
    return queue.isEmpty() ? null : queue.keySet().iterator().next();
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

  static final class Job {
    final Runnable task;

    /** One if the JVM's exit waits for the task, or else zero. */
    final int weight;

    Job(Runnable task, Exit exit) {
      this.task = task;
      this.weight = exit == Exit.WAITS ? 1 : 0;
    }
  }
}
