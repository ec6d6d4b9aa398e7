package dev.proxyc.internal;

import dev.proxyc.ContextCarrier;

/** A call wrapped in the context that its {@link Carriers} captured for it. */
final class Carried {
  private final Runnable wrapped;
  private Object outcome;

  private Carried(Deferred call, Class<?> host, ContextCarrier[] ofLibraries) {
    wrapped = Carriers.wrap(() -> runOnce(call), host, ofLibraries);
  }

  /** Returns null if there is no carrier. */
  static Carried capture(Deferred call, Class<?> host) {
    ContextCarrier[] ofLibraries = LibraryCarriers.of(host);
    return Carriers.any(ofLibraries) ? new Carried(call, host, ofLibraries) : null;
  }

  /** Makes the call and returns its outcome. What a carrier throws is thrown. */
  Object attempt() {
    wrapped.run();
    if (outcome == null) {
      throw new IllegalStateException("a ContextCarrier did not run the call");
    }
    return outcome;
  }

  private void runOnce(Deferred call) {
    if (outcome == null) {
      // A call that was cancelled meanwhile is not the carrier's fault.
      outcome = call.isReady() ? call.result : call.attempt();
    }
  }
}
