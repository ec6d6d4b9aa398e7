package dev.proxyc.internal;

import java.util.concurrent.ForkJoinWorkerThread;

/** What the JVM's exit does about some work: the same as about the thread that asked for it. */
enum Exit {
  WAITS,
  ABANDONS;

  static Exit of(Thread thread) {
    return thread.isDaemon() ? ABANDONS : WAITS;
  }

  /**
   * The workers of a parallel stream are daemons, but stand in for a thread that waits for them,
   * and so in serial code for their calls. Only a void call is worth the walk that finds them,
   * since no claim waits for it.
   */
  static Exit ofVoidCall() {
    if (Thread.currentThread() instanceof ForkJoinWorkerThread && Workers.current() == null) {
      for (StackTraceElement frame : Stacks.complete()) {
        if (frame.getClassName().startsWith("java.util.stream.")
            && frame.getMethodName().equals("compute")) {
          return WAITS;
        }
      }
    }
    return Workers.exitOfCurrentWork();
  }

  /** Whether shutdown hooks are running. The JVM then waits for them and for no other thread. */
  static boolean hasBegun() {
    try {
      // The current thread can be a hook only once it is too late to remove one.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException exiting) {
      return true;
    } catch (SecurityException forbidden) {
      return false;
    }
  }
}
