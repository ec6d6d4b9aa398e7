package dev.proxyc.internal;

import java.util.concurrent.ThreadLocalRandom;

/** The innermost activation that each thread is running. */
final class Running {
  // An array, so that an idle thread of somebody's pool does not keep this class loader alive.
  private static final ThreadLocal<Object[]> SLOT = new ThreadLocal<>();

  /**
   * An empty slot is replaced about once in this many runs, which keeps a busy thread's slot young.
   * Under G1, storing a new call in an old object costs a memory fence: a quarter of a short run.
   */
  private static final int RUNS_PER_SLOT = 1024;

  private Running() {}

  static Activation innermost() {
    Object[] slot = SLOT.get();
    return slot == null ? null : (Activation) slot[0];
  }

  /** The one-element array that holds {@link #innermost}, so that a run needs one look-up. */
  static Object[] slot() {
    Object[] slot = SLOT.get();
    if (slot == null || (slot[0] == null && isDueForRenewal())) {
      slot = new Object[1];
      SLOT.set(slot);
    }
    return slot;
  }

  private static boolean isDueForRenewal() {
    return ThreadLocalRandom.current().nextInt(RUNS_PER_SLOT) == 0;
  }
}
