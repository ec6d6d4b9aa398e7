package dev.proxyc.internal;

/**
 * Watches a proxy for a moment before its claim parks. A short call then costs neither side a
 * system call, and a long one costs about as much again as parking does.
 */
final class Spinning {
  private static final long LIMIT_NANOS = 4_000;
  private static final int LOOKS_PER_CLOCK_READING = 32;
  private static final boolean MULTIPROCESSOR = Runtime.getRuntime().availableProcessors() > 1;

  private Spinning() {}

  /** Returns whether the proxy became ready. */
  static boolean awaitBriefly(Proxy proxy) {
    // A virtual thread parks cheaply, and the call may be waiting for its carrier.
    if (!MULTIPROCESSOR || Threads.isVirtual(Thread.currentThread())) {
      return false;
    }
    long start = System.nanoTime();
    do {
      for (int look = 0; look < LOOKS_PER_CLOCK_READING; look++) {
        if (proxy.result != null) {
          return true;
        }
      }
    } while (System.nanoTime() - start < LIMIT_NANOS);
    return false;
  }
}
