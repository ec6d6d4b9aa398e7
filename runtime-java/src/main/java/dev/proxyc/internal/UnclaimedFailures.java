package dev.proxyc.internal;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Reports the failures that no claim has thrown within a grace period, or by the time that the
 * program ends. Its thread and its shutdown hook exist only while a failure is pending, since they
 * keep the runtime's class loader alive.
 */
final class UnclaimedFailures {
  private static final long GRACE_MILLIS = Math.max(0, Long.getLong("proxyc.graceMillis", 1000));

  /** How long a failure may wait for its claim before it counts as unclaimed. */
  static final long GRACE_NANOS = TimeUnit.MILLISECONDS.toNanos(GRACE_MILLIS);

  private static final long TICK_MILLIS = 20;

  /** Oldest first. Also the lock for {@link #hook}. Nothing waits while holding it. */
  private static final Set<FailureReport> PENDING = new LinkedHashSet<>();

  /** Held during a report, so that the JVM does not halt in the middle of one. */
  private static final Lock REPORTING = new ReentrantLock();

  private static boolean watched;
  private static Thread hook;

  private UnclaimedFailures() {}

  /** For a failure that has just happened on this thread. */
  static void watch(Outcome failed) {
    FailureReport report = new FailureReport(failed);
    synchronized (PENDING) {
      if (!failed.onFirstClaim(() -> forget(report))) {
        return;
      }
      PENDING.add(report);
      if (!watched) {
        startWatching();
      }
    }
  }

  private static void forget(FailureReport report) {
    synchronized (PENDING) {
      PENDING.remove(report);
    }
  }

  private static void startWatching() {
    try {
      if (hook == null) {
        Thread atExit = Threads.nonDaemon("proxyc-exit", UnclaimedFailures::reportAtExit);
        Runtime.getRuntime().addShutdownHook(atExit);
        hook = atExit;
      }
      // No daemon, so that a program that returns from main still has its logging for the report.
      Threads.nonDaemon("proxyc-failures", UnclaimedFailures::keepWatch).start();
      watched = true;
    } catch (IllegalStateException | SecurityException | OutOfMemoryError exitingOrNoThread) {
      // The proxy must still finish, so that claims throw. The next failure tries again.
    }
  }

  private static void keepWatch() {
    do {
      Threads.pause(TICK_MILLIS);
      try {
        reportDue();
      } catch (OutOfMemoryError noRoom) {
        // There may be more at the next tick.
      }
    } while (!stopIfIdle());
  }

  private static void reportDue() {
    boolean ended = oldest() != null && hasProgramEnded();
    String when = ended ? "before the program ended" : "within " + GRACE_MILLIS + " ms";
    for (FailureReport next = oldest(); next != null; next = oldest()) {
      if (!ended && System.nanoTime() - next.time < GRACE_NANOS) {
        return;
      }
      REPORTING.lock();
      try {
        if (take(next)) {
          next.send("failed, and nothing claimed its result " + when);
        }
      } finally {
        REPORTING.unlock();
      }
    }
  }

  /** Logging has shutdown hooks of its own, which may have closed it by now. */
  private static void reportAtExit() {
    try {
      // Not for ever: the report that is under way may be what called System.exit.
      if (REPORTING.tryLock(1, TimeUnit.SECONDS)) {
        REPORTING.unlock();
      }
    } catch (InterruptedException early) {
      // The rest is reported all the same.
    }
    for (FailureReport next = oldest(); next != null; next = oldest()) {
      if (take(next)) {
        next.sendToHandler();
      }
    }
  }

  private static boolean take(FailureReport report) {
    forget(report);
    return report.take();
  }

  private static FailureReport oldest() {
    synchronized (PENDING) {
      return PENDING.isEmpty() ? null : PENDING.iterator().next();
    }
  }

  /** Whether only this thread keeps the JVM from exiting. */
  private static boolean hasProgramEnded() {
    try {
      for (Thread thread : Threads.all()) {
        if (!thread.isDaemon() && !isWaitingForTheEnd(thread.getName())) {
          return false;
        }
      }
      return true;
    } catch (SecurityException forbidden) {
      return false;
    }
  }

  /** By name, since every copy of the runtime in the JVM has a thread like this one. */
  private static boolean isWaitingForTheEnd(String thread) {
    return thread.startsWith("DestroyJavaVM") || thread.equals("proxyc-failures");
  }

  private static boolean stopIfIdle() {
    synchronized (PENDING) {
      if (!PENDING.isEmpty()) {
        return false;
      }
      watched = false;
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
        hook = null;
      } catch (IllegalStateException exiting) {
        // It is running, and finds nothing to do.
      }
      return true;
    }
  }
}
