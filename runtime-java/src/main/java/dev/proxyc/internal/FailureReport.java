package dev.proxyc.internal;

import java.lang.ref.SoftReference;

/**
 * A failure that the program has not seen, and where to send it: to an uncaught-exception handler
 * if the program has installed one, and otherwise to its log.
 */
final class FailureReport {
  /** Softly, since an exception may refer to anything, and many may be waiting for their report. */
  private final SoftReference<Outcome> failed;

  private final String subject;
  private final String exception;

  /** By System.nanoTime. */
  final long time = System.nanoTime();

  private final Thread thread = Thread.currentThread();

  /** Read now, because a thread that has ended has none. */
  private final Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();

  private final ClassLoader loader;

  /** Must be made on the thread that ran the call. */
  FailureReport(Outcome failed) {
    this.failed = new SoftReference<>(failed);
    this.subject =
        failed.host == null ? "A future " : "A call started in " + failed.host.getName() + " ";
    this.exception = failed.failure.getClass().getName();
    this.loader =
        failed.host != null ? failed.host.getClassLoader() : thread.getContextClassLoader();
  }

  /** Returns whether no claim has thrown the failure, which is then this report's to pass on. */
  boolean take() {
    Outcome outcome = failed.get();
    return outcome == null || outcome.claimFirst();
  }

  /** Takes the rest of a sentence whose subject is the call. */
  void send(String predicate) {
    Outcome outcome = failed.get();
    if (outcome == null) {
      Log.error(
          loader, subject + predicate + ". Memory was too short to keep its " + exception, null);
    } else if (hasProgramsHandler() || !Log.error(loader, subject + predicate, outcome.failure)) {
      Throwables.reportUncaught(handler, thread, outcome.failure);
    }
  }

  /** The JVM's own handler prints to standard error. */
  void sendToHandler() {
    Outcome outcome = failed.get();
    if (outcome != null) {
      Throwables.reportUncaught(handler, thread, outcome.failure);
    }
  }

  private boolean hasProgramsHandler() {
    Object next = handler;
    try {
      while (next != null && next.getClass() == ThreadGroup.class) {
        next = ((ThreadGroup) next).getParent();
      }
    } catch (SecurityException forbidden) {
      next = null;
    }
    return next != null || Thread.getDefaultUncaughtExceptionHandler() != null;
  }
}
