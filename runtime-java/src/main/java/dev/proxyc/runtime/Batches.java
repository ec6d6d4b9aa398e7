package dev.proxyc.runtime;

import dev.proxyc.internal.Batch;

/** Gathers the suspended calls of a method into bulk calls. */
public final class Batches {
  private Batches() {}

  /**
   * Notes that a call may be wanted.
   *
   * @param receiver null for a static method
   * @param key its argument, which may be a proxy
   * @param bulk describes the bulk method
   * @param operations those of the calling class
   * @param number the operation that calls the bulk method
   * @return a ticket for the result
   */
  public static Object enlist(
      Object receiver, Object key, String bulk, Operations operations, int number) {
    return Batch.enlist(receiver, key, bulk, operations, number);
  }

  /** Gives the ticket's result, after a bulk call if need be, or the ticket if there is none. */
  public static Object redeem(Object ticket) {
    return ((Batch.Ticket) ticket).redeem();
  }

  /** The marker that stands for {@code Lazy.invoke} around such a call. */
  public static Object suspend(Object call) {
    return call;
  }
}
