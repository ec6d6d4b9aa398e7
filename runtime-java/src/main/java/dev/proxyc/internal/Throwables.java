package dev.proxyc.internal;

/** The two ways in which a call's failure leaves the runtime. */
public final class Throwables {
  private Throwables() {}

  /** Throws a failure as it is, checked or not. The result type only lets callers write throw. */
  public static Error rethrow(Throwable failure) {
    return Throwables.<Error>throwAs(failure);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> T throwAs(Throwable failure) throws T {
    throw (T) failure;
  }

  static void reportUncaught(Throwable failure) {
    Thread thread = Thread.currentThread();
    reportUncaught(thread.getUncaughtExceptionHandler(), thread, failure);
  }

  static void reportUncaught(
      Thread.UncaughtExceptionHandler handler, Thread thread, Throwable failure) {
    try {
      handler.uncaughtException(thread, failure);
    } catch (Throwable fromHandler) {
      // The JVM ignores these too.
    }
  }
}
