package dev.proxyc.internal;

import dev.proxyc.ContextCarrier;

/** Carries a value of which each thread has its own, and gives the call's thread its own back. */
abstract class ThreadValue implements ContextCarrier {
  /** This thread's value, or null if it has none. */
  abstract Object get();

  /** Null takes this thread's value away. */
  abstract void set(Object value);

  @Override
  public final Runnable carry(Runnable call) {
    Object value = get();
    return () -> {
      Object own = get();
      if (own != value) {
        set(value);
      }
      try {
        call.run();
      } finally {
        if (get() != own) {
          set(own);
        }
      }
    };
  }
}
