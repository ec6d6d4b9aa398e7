package dev.proxyc.internal;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * What the threads of executors are doing for the runtime. Each has a record that only it writes,
 * so a run costs no atomic instruction, and workers share no counter.
 */
final class Workers {
  /** The task that the thread was handed, until its callbacks have run too. */
  private static final int TASK = 0;

  /** A weak reference to the program's executor that last handed it one. */
  private static final int EXECUTOR = 1;

  // A class of the JDK, so that an idle thread does not keep this class loader alive.
  private static final ThreadLocal<AtomicReferenceArray<Object>> OWN = new ThreadLocal<>();

  /** Weak, so that a record goes with its thread. Guarded by itself. */
  private static final Set<AtomicReferenceArray<Object>> OF_PLATFORM_THREADS =
      Collections.newSetFromMap(new WeakHashMap<>());

  /** There may be millions of virtual threads, so these are listed only while they run. */
  private static final Set<Task> ON_VIRTUAL_THREADS = ConcurrentHashMap.newKeySet();

  private Workers() {}

  /** Runs a task that one of the runtime's own executors has handed to this thread. */
  static void run(Task task) {
    run(task, ownRecord());
  }

  /** Runs a task that one of the program's executors has handed to this thread. */
  static void run(Task task, Executor executor) {
    AtomicReferenceArray<Object> record = ownRecord();
    if (executorIn(record) != executor) {
      record.lazySet(EXECUTOR, new WeakReference<>(executor));
    }
    boolean listed = Threads.isVirtual(Thread.currentThread()) && ON_VIRTUAL_THREADS.add(task);
    try {
      run(task, record);
    } finally {
      if (listed) {
        ON_VIRTUAL_THREADS.remove(task);
      }
    }
  }

  private static void run(Task task, AtomicReferenceArray<Object> record) {
    Object outer = record.get(TASK);
    // No fence: a keeper that linger finds busy looks again a whole tick later, before it leaves.
    record.lazySet(TASK, task);
    try {
      if (task.exit == Exit.WAITS && Thread.currentThread().isDaemon()) {
        KeepAlive.linger();
      }
      task.runOnce();
    } finally {
      record.lazySet(TASK, outer);
    }
  }

  /** The task that an executor has handed to this thread, or null. */
  static Task current() {
    AtomicReferenceArray<Object> record = OWN.get();
    return record == null ? null : (Task) record.get(TASK);
  }

  /** A worker stands in for the thread that would have made its call in serial code. */
  static Exit exitOfCurrentWork() {
    Task task = current();
    return task != null ? task.exit : Exit.of(Thread.currentThread());
  }

  /** Whether this thread has been seen to work for the executor. */
  static boolean serves(Executor executor) {
    AtomicReferenceArray<Object> record = OWN.get();
    return record != null && executorIn(record) == executor;
  }

  /** The tasks that the program's executors are running, and perhaps some of the runtime's. */
  static List<Task> running() {
    List<Task> tasks = new ArrayList<>(ON_VIRTUAL_THREADS);
    synchronized (OF_PLATFORM_THREADS) {
      for (AtomicReferenceArray<Object> record : OF_PLATFORM_THREADS) {
        Task task = (Task) record.get(TASK);
        if (task != null) {
          tasks.add(task);
        }
      }
    }
    return tasks;
  }

  /** Whether the exit must wait for one of {@link #running}, without copying them all. */
  static boolean delayExit() {
    for (Task task : ON_VIRTUAL_THREADS) {
      if (task.exit == Exit.WAITS) {
        return true;
      }
    }
    return running().stream().anyMatch(task -> task.exit == Exit.WAITS);
  }

  private static Object executorIn(AtomicReferenceArray<Object> record) {
    Reference<?> executor = (Reference<?>) record.get(EXECUTOR);
    return executor == null ? null : executor.get();
  }

  private static AtomicReferenceArray<Object> ownRecord() {
    AtomicReferenceArray<Object> record = OWN.get();
    if (record == null) {
      record = new AtomicReferenceArray<>(2);
      if (!Threads.isVirtual(Thread.currentThread())) {
        synchronized (OF_PLATFORM_THREADS) {
          OF_PLATFORM_THREADS.add(record);
        }
      }
      OWN.set(record);
    }
    return record;
  }
}
