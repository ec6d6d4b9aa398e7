package dev.proxyc.internal;

/**
 * Keeps the cost of a container's sweeps linear in its stores. A sweep passes every element, so a
 * loop that stores and then sweeps would be quadratic. Stores earn credit and sweeps spend it, and
 * a container in debt takes only results, which leaves nothing to sweep.
 *
 * <p>The unit is one element passed. Threads may lose each other's updates, since it only tunes.
 */
final class SweepBudget {
  /** A few milliseconds' worth, so that small containers never lose overlap. */
  private static final int ALLOWANCE = 1 << 18;

  /** About what it costs to start a call. */
  private static final int PER_STORE = 64;

  /** Several times as long as it takes to pass an element. */
  private static final int NANOS_PER_UNIT = 128;

  private volatile long credit = ALLOWANCE;

  /** Counts the store of a proxy, and returns whether a sweep for it can be paid for. */
  boolean affordsStore() {
    credit += PER_STORE;
    return credit > 0;
  }

  void spend(long elements) {
    credit -= elements;
  }

  /** Claims a proxy that was refused. Where calls take longer than sweeps, overlap is worth it. */
  Object claim(Proxy refused) {
    if (refused.isReady()) {
      return refused.get();
    }
    long start = System.nanoTime();
    Object value = refused.get();
    credit += (System.nanoTime() - start) / NANOS_PER_UNIT;
    return value;
  }
}
