package dev.proxyc.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/**
 * A result that cannot stand for itself in a proxy: null, or a failure. A call that fails because
 * its operand did shares the operand's outcome, so that one claim answers for both.
 */
final class Outcome {
  private static final Outcome NULL = new Outcome(null, null);

  final Throwable failure;

  /** The class of the failed call's marker, or null. */
  final Class<?> host;

  // Guarded by this object, and nothing waits while holding it.
  private int claims;
  private Runnable atNextClaim;

  private Outcome(Throwable failure, Class<?> host) {
    this.failure = failure;
    this.host = host;
  }

  static Object success(Object value) {
    return value == null ? NULL : value;
  }

  static Outcome failure(Throwable failure) {
    return new Outcome(failure, null);
  }

  /** The outcome of a call that has thrown. */
  static Outcome failure(Throwable failure, Invocation call) {
    for (Object operand : call.operands) {
      Outcome failed = operand instanceof Proxy ? ifFailed(((Proxy) operand).result) : null;
      if (failed != null && failed.failure == failure) {
        failed.undoClaim();
        return failed;
      }
    }
    return new Outcome(failure, call.host());
  }

  static Outcome cancelled() {
    return cancelled("the call was cancelled");
  }

  /** It counts as claimed, since it is no news to whoever asked for it. */
  static Outcome cancelled(String reason) {
    Outcome cancelled = failure(new CancellationException(reason));
    cancelled.markClaimed();
    return cancelled;
  }

  static Throwable failureOf(Object result) {
    return result instanceof Outcome ? ((Outcome) result).failure : null;
  }

  /** Returns null for anything but a failure. */
  static Outcome ifFailed(Object result) {
    return failureOf(result) == null ? null : (Outcome) result;
  }

  static boolean isNull(Object result) {
    return result == NULL;
  }

  /** Returns the value of a finished proxy's result, or throws its failure. */
  static Object claim(Object result) {
    Throwable failure = failureOf(result);
    if (failure == null) {
      return isNull(result) ? null : result;
    }
    ((Outcome) result).markClaimed();
    // There may be no stack or memory left to do more than throw such an error.
    boolean exhausted = failure instanceof VirtualMachineError;
    throw Throwables.rethrow(exhausted ? failure : ThrownFailures.forClaim(failure));
  }

  static void complete(CompletableFuture<Object> future, Object result) {
    Throwable failure = failureOf(result);
    if (failure == null) {
      future.complete(claim(result));
    } else if (future.completeExceptionally(failure)) {
      ((Outcome) result).markClaimed();
    }
  }

  /** Has the first claim run an action. Returns false, and does nothing, if there has been one. */
  synchronized boolean onFirstClaim(Runnable action) {
    if (claims > 0) {
      return false;
    }
    Runnable earlier = atNextClaim;
    atNextClaim =
        earlier == null
            ? action
            : () -> {
              earlier.run();
              action.run();
            };
    return true;
  }

  void markClaimed() {
    claimUnless(Integer.MAX_VALUE);
  }

  /** Counts as a claim only if it is the first, so that only one party passes the failure on. */
  boolean claimFirst() {
    return claimUnless(1);
  }

  /** It is true a moment before the action of {@link #onFirstClaim} has run. */
  synchronized boolean isClaimed() {
    return claims > 0;
  }

  private boolean claimUnless(int earlierClaims) {
    Runnable action;
    synchronized (this) {
      if (claims >= earlierClaims) {
        return false;
      }
      claims++;
      action = atNextClaim;
      atNextClaim = null;
    }
    if (action != null) {
      action.run();
    }
    return true;
  }

  /** The claim of an operand has shown the failure to nobody. */
  private synchronized void undoClaim() {
    claims = Math.max(0, claims - 1);
  }
}
