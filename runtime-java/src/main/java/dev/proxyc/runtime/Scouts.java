package dev.proxyc.runtime;

import dev.proxyc.internal.Scout;

/** A scout runs ahead of its method, guesses the operands of a prefetched call, and starts it. */
public final class Scouts {
  private Scouts() {}

  /**
   * Makes a scout, which does nothing yet.
   *
   * @param site names the marker
   * @param script what the scout does
   * @param host the class that has the operations
   * @param operations those that the script numbers
   * @return the scout, or null if none is wanted. The other methods take that too
   */
  public static Object open(String site, String script, Class<?> host, Operations operations) {
    return Scout.open(site, script, host, operations);
  }

  /** Gives the script its next input, which may be a proxy. */
  public static void give(Object scout, Object value) {
    if (scout != null) {
      ((Scout) scout).give(value);
    }
  }

  /** Starts the first calls. */
  public static void start(Object scout) {
    if (scout != null) {
      ((Scout) scout).start();
    }
  }

  /** Cancels the calls that have not been taken. A second time, it does nothing. */
  public static void close(Object scout) {
    if (scout != null) {
      ((Scout) scout).close();
    }
  }

  /** The marker that stands for {@code Async.prefetch} once the call has a scout. */
  public static Object take(Object call, String site) {
    return call;
  }

  /** The same, where the scout gathers the calls into batches. */
  public static Object takeFromBatch(Object call, String site) {
    return call;
  }

  /** Claims what those markers give, so that it goes no further as a proxy. */
  public static Object deliver(Object result) {
    return result;
  }
}
