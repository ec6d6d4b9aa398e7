package dev.proxyc.runtime;

import dev.proxyc.internal.Suspension;

/** Introduces suspensions. */
public final class Suspensions {
  private Suspensions() {}

  /** Returns a proxy whose first claim runs the call. */
  public static Object suspend(Call call) {
    return Suspension.of(call);
  }
}
