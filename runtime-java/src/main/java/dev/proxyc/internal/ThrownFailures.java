package dev.proxyc.internal;

import java.util.List;

/**
 * Decides what a claim of a failed call throws. That is the call's own exception, except where it
 * may be on its way out already and a handler would add it to itself as suppressed, as when a
 * try-with-resources closes its resource. Throwable refuses that with an IllegalArgumentException,
 * which would replace the failure. Such a claim throws a copy.
 */
final class ThrownFailures {
  /** By exception and not by proxy, since a call whose operand failed has the same failure. */
  private static final WeakIdentityMap<Boolean> THROWN = new WeakIdentityMap<>();

  private ThrownFailures() {}

  static Throwable forClaim(Throwable failure) {
    // Frames below a deferred call get the failure from a claim of their own.
    List<Stacks.Frame> claim = Stacks.above(Deferred.class);
    Throwable thrown = failure;
    if (THROWN.get(failure) == null) {
      THROWN.put(failure, Boolean.TRUE);
    } else if (CatchBlocks.wouldSuppress(claim)) {
      thrown = ThrowableCopy.of(failure);
    }
    ClaimSite.recordIn(thrown, claim);
    return thrown;
  }
}
