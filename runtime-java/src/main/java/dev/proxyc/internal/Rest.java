package dev.proxyc.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Predicate;

/** Tells whether threads are at rest, which is to wait for another thread and not for the clock. */
final class Rest {
  /** Where a thread is at rest even though its wait has a time limit, or is in native code. */
  private static final Set<String> RESTING_PLACES =
      new HashSet<>(
          Arrays.asList(
              "java.lang.Thread.join",
              "java.lang.VirtualThread.takeVirtualThreadListToUnblock",
              "java.lang.ref.Reference.waitForReferencePendingList",
              "java.lang.ref.ReferenceQueue.remove",
              "java.util.concurrent.ArrayBlockingQueue.poll",
              "java.util.concurrent.CompletableFuture.timedGet",
              "java.util.concurrent.CountDownLatch.await",
              "java.util.concurrent.ForkJoinPool.awaitWork",
              "java.util.concurrent.FutureTask.awaitDone",
              "java.util.concurrent.LinkedBlockingQueue.poll",
              "java.util.concurrent.SynchronousQueue.poll",
              "java.util.concurrent.ThreadPoolExecutor.awaitTermination",
              Alarms.class.getName() + ".keepTime",
              GrowingPool.class.getName() + "$Worker.awaitSummons",
              KeepAlive.class.getName() + ".keep",
              UnclaimedFailures.class.getName() + ".keepWatch",
              Parking.class.getName() + ".block"));

  private static final String POOL_WORKER = ThreadPoolExecutor.class.getName() + ".runWorker";

  private static final String IDLE_POOL_WORKER = ThreadPoolExecutor.class.getName() + ".getTask";

  /** The virtual thread that a carrier runs is not listed, and may be anybody's worker. */
  private static final String BUSY_CARRIER = "jdk.internal.vm.Continuation.run";

  private Rest() {}

  static boolean holdsForAllThreads() {
    return holds(frames -> !frames.isEmpty());
  }

  static boolean holdsForThreadPools() {
    return holds(frames -> frames.contains(POOL_WORKER) && !frames.contains(IDLE_POOL_WORKER));
  }

  /** For the threads whose frames pass a test. */
  private static boolean holds(Predicate<Set<String>> counts) {
    try {
      for (Thread thread : Threads.all()) {
        if (thread != Thread.currentThread() && isMoving(thread, counts)) {
          return false;
        }
      }
      return true;
    } catch (SecurityException forbidden) {
      return false;
    }
  }

  private static boolean isMoving(Thread thread, Predicate<Set<String>> counts) {
    boolean waits = thread.getState() == Thread.State.WAITING;
    if (waits && !(thread instanceof ForkJoinWorkerThread)) {
      // Reading a stack stops its thread, and in older JVMs all others too.
      return false;
    }
    Set<String> frames = new HashSet<>();
    for (StackTraceElement place : thread.getStackTrace()) {
      frames.add(place.getClassName() + "." + place.getMethodName());
    }
    return frames.contains(BUSY_CARRIER)
        || (!waits && counts.test(frames) && Collections.disjoint(frames, RESTING_PLACES));
  }
}
