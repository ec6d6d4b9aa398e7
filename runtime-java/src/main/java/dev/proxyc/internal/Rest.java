package dev.proxyc.internal;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.ThreadPoolExecutor;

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
              GrowingPool.class.getName() + "$Worker.awaitSummons",
              KeepAlive.class.getName() + ".keep",
              Parking.class.getName() + ".block"));

  private static final String POOL_WORKER = ThreadPoolExecutor.class.getName() + ".runWorker";

  /** The virtual thread that a carrier runs is not listed, and may be anybody's worker. */
  private static final String BUSY_CARRIER = "jdk.internal.vm.Continuation.run";

  private Rest() {}

  static boolean holdsForAllThreads() {
    return holds(null);
  }

  static boolean holdsForThreadPools() {
    return holds(POOL_WORKER);
  }

  /** For the threads that have such a frame, or with null for all. */
  private static boolean holds(String frame) {
    try {
      for (Thread thread : Threads.all()) {
        if (thread != Thread.currentThread() && !isAtRestOrLacks(thread, frame)) {
          return false;
        }
      }
      return true;
    } catch (SecurityException forbidden) {
      return false;
    }
  }

  private static boolean isAtRestOrLacks(Thread thread, String frame) {
    boolean waits = thread.getState() == Thread.State.WAITING;
    if (waits && !(thread instanceof ForkJoinWorkerThread)) {
      // Reading a stack stops its thread, and before Java 19 all others too.
      return true;
    }
    Set<String> frames = new HashSet<>();
    for (StackTraceElement place : thread.getStackTrace()) {
      frames.add(place.getClassName() + "." + place.getMethodName());
    }
    if (frames.contains(BUSY_CARRIER)) {
      return false;
    }
    return waits
        || frames.isEmpty()
        || (frame != null && !frames.contains(frame))
        || frames.stream().anyMatch(RESTING_PLACES::contains);
  }
}
