package dev.proxyc.internal;

/** The innermost deferred call that each thread is running. */
final class Running {
  // An array, so that an idle thread of somebody's pool does not keep this class loader alive.
  private static final ThreadLocal<Object[]> SLOT = new ThreadLocal<>();

  private Running() {}

  static Deferred innermost() {
    Object[] slot = SLOT.get();
    return slot == null ? null : (Deferred) slot[0];
  }

  /** The one-element array that holds {@link #innermost}, so that a run needs one look-up. */
  static Object[] slot() {
    Object[] slot = SLOT.get();
    if (slot == null) {
      slot = new Object[1];
      SLOT.set(slot);
    }
    return slot;
  }
}
