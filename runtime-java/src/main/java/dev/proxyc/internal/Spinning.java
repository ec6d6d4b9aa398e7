package dev.proxyc.internal;

/**
 * Watches a proxy for a moment before its claim parks, so that a short call hands its result back
 * without a system call. While that fails, because calls are long or processors are scarce, ever
 * fewer claims try it.
 */
final class Spinning {
  private static final long LIMIT_NANOS = 4_000;
  private static final int LOOKS_PER_CLOCK_READING = 32;
  private static final int MAX_BACKOFF = 63;
  private static final boolean MULTIPROCESSOR = Runtime.getRuntime().availableProcessors() > 1;

  // Hints, which all threads share without synchronisation: a lost update costs one spin or park.
  private static int backoff;
  private static int claimsToSkip;

  private Spinning() {}

  /** Returns whether the proxy became ready. */
  static boolean awaitBriefly(Proxy proxy) {
    // A virtual thread parks cheaply, and the call may be waiting for its carrier.
    if (!MULTIPROCESSOR || Threads.isVirtual(Thread.currentThread())) {
      return false;
    }
    if (claimsToSkip > 0) {
      claimsToSkip--;
      return false;
    }
    if (!spin(proxy)) {
      backoff = Math.min(2 * backoff + 1, MAX_BACKOFF);
      claimsToSkip = backoff;
      return false;
    }
    if (backoff != 0) {
      backoff = 0;
    }
    return true;
  }

  private static boolean spin(Proxy proxy) {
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
