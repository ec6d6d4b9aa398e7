package dev.proxyc.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;

/** A result that cannot stand for itself in a proxy: null, or a failure. */
final class Outcome {
  private static final Outcome NULL = new Outcome(null);

  private final Throwable failure;

  /** Written, if at all, before the outcome is published. */
  private UnclaimedFailure report;

  private Outcome(Throwable failure) {
    this.failure = failure;
  }

  static Object success(Object value) {
    return value == null ? NULL : value;
  }

  static Outcome failure(Throwable failure) {
    return new Outcome(failure);
  }

  static Outcome cancelled() {
    return new Outcome(new CancellationException("the call was cancelled"));
  }

  static Throwable failureOf(Object result) {
    return result instanceof Outcome ? ((Outcome) result).failure : null;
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

  /** Sends the failure to this thread's uncaught-exception handler unless it is claimed. */
  void reportUnlessClaimed() {
    report = UnclaimedFailure.watch(failure);
  }

  void markClaimed() {
    if (report != null) {
      report.dismiss();
    }
  }
}
