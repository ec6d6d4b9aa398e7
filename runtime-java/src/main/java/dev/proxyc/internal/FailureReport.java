package dev.proxyc.internal;

/**
 * A failure that the program has not seen, and where to send it: to an uncaught-exception handler
 * if the program has installed one, and otherwise to its log.
 */
final class FailureReport {
  final Outcome failed;

  /** By System.nanoTime. */
  final long time = System.nanoTime();

  private final Thread thread = Thread.currentThread();

  /** Read now, because a thread that has ended has none. */
  private final Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();

  private final ClassLoader loader;

  /** Must be made on the thread that ran the call. */
  FailureReport(Outcome failed) {
    this.failed = failed;
    this.loader =
        failed.host != null ? failed.host.getClassLoader() : thread.getContextClassLoader();
  }

  /** Takes the rest of a sentence whose subject is the call. */
  void send(String predicate) {
    String subject =
        failed.host == null ? "A future " : "A call started in " + failed.host.getName() + " ";
    if (hasProgramsHandler() || !Log.error(loader, subject + predicate, failed.failure)) {
      sendToHandler();
    }
  }

  /** The JVM's own handler prints to standard error. */
  void sendToHandler() {
    Throwables.reportUncaught(handler, thread, failed.failure);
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
