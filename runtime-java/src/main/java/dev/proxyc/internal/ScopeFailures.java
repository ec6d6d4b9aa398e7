package dev.proxyc.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

/**
 * What has gone wrong in one scope. A future's failure is at first only pending: if a claim throws
 * it, it is the claimer's to catch or to pass on. The scope's lock guards this object.
 */
final class ScopeFailures {
  private static final long SHORTEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final long LONGEST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Scope scope;

  /** Oldest first. */
  private final Map<Outcome, PendingFailure> pending = new LinkedHashMap<>();

  /** Set when a claim takes a pending failure, which the body may then throw. */
  private PendingFailure lastClaimed;

  private boolean reviewIsDue;
  private Outcome first;
  private final List<Throwable> later = new ArrayList<>();

  ScopeFailures(Scope scope) {
    this.scope = scope;
  }

  /** Records a failure, and returns whether it is the first. The lock is held. */
  boolean add(Outcome failed) {
    if (first != null) {
      later.add(failed.failure);
      return false;
    }
    first = failed;
    return true;
  }

  /** Records what a call or the body threw, if the scope had failed by then. */
  void addLater(Throwable failure) {
    scope.lock.lock();
    try {
      if (first != null) {
        later.add(failure);
      }
    } finally {
      scope.lock.unlock();
    }
  }

  /** Holds a future's failure until it is claimed, or a {@link #review} gives up on that. */
  void addPending(Task task, Outcome failed) {
    PendingFailure failure = new PendingFailure(task, failed);
    scope.lock.lock();
    try {
      if (failed.onFirstClaim(() -> claimed(failure))) {
        pending.putIfAbsent(failed, failure);
      }
    } finally {
      scope.lock.unlock();
    }
  }

  private void claimed(PendingFailure failure) {
    scope.lock.lock();
    try {
      pending.remove(failure.failed);
      lastClaimed = failure;
    } finally {
      scope.lock.unlock();
    }
  }

  /** Fails the scope if the oldest pending failure cannot be caught, or else looks again later. */
  void review() {
    for (PendingFailure oldest = toReview(); oldest != null; oldest = toReview()) {
      if (!oldest.isPastCatching()) {
        reviewLater(oldest);
        return;
      }
      if (failUnlessClaimed(oldest)) {
        return;
      }
    }
  }

  private PendingFailure toReview() {
    scope.lock.lock();
    try {
      return first != null ? null : oldestPending();
    } finally {
      scope.lock.unlock();
    }
  }

  /** It stays pending, so that it is thrown even if the scope closes in the meantime. */
  private boolean failUnlessClaimed(PendingFailure failure) {
    scope.lock.lock();
    try {
      if (pending.get(failure.failed) != failure) {
        return false;
      }
      if (failure.failed.isClaimed()) {
        pending.remove(failure.failed);
        return false;
      }
    } finally {
      scope.lock.unlock();
    }
    scope.fail(failure.failed);
    return true;
  }

  private void reviewLater(PendingFailure oldest) {
    long pause = Math.min(SHORTEST_PAUSE_NANOS + oldest.age() / 4, LONGEST_PAUSE_NANOS);
    scope.lock.lock();
    try {
      if (!reviewIsDue) {
        Alarms.after(pause, this::reviewAgain);
        reviewIsDue = true;
      }
    } finally {
      scope.lock.unlock();
    }
  }

  private void reviewAgain() {
    scope.lock.lock();
    try {
      reviewIsDue = false;
    } finally {
      scope.lock.unlock();
    }
    review();
  }

  /** Whether a review would be the only one under way, so that a burst of failures shares one. */
  boolean needsReview() {
    scope.lock.lock();
    try {
      return !reviewIsDue && !pending.isEmpty();
    } finally {
      scope.lock.unlock();
    }
  }

  /** Which came first: what the body has thrown, or a failure that it has not claimed. */
  Outcome firstGiven(Throwable thrown) {
    scope.lock.lock();
    try {
      PendingFailure oldest = oldestPending();
      // A body that has caught one failure and thrown another exception has had its say.
      boolean pendingCameFirst =
          oldest != null
              && (lastClaimed == null
                  || (lastClaimed.failed.failure == thrown && oldest.isOlderThan(lastClaimed)));
      return pendingCameFirst ? oldest.failed : Outcome.failure(thrown);
    } finally {
      scope.lock.unlock();
    }
  }

  /** Throws the first failure, if there is one, with the later ones suppressed. */
  void throwFirst() {
    List<Outcome> unclaimed;
    Outcome thrown;
    List<Throwable> others;
    scope.lock.lock();
    try {
      unclaimed = new ArrayList<>(pending.keySet());
      unclaimed.forEach(this::add);
      thrown = first;
      others = new ArrayList<>(later);
    } finally {
      scope.lock.unlock();
    }
    if (thrown == null) {
      return;
    }
    unclaimed.forEach(Outcome::markClaimed);
    suppress(thrown.failure, others);
    if (thrown.host == null) {
      // It is not a call's, so its trace shows this scope already.
      throw Throwables.rethrow(thrown.failure);
    }
    Outcome.claim(thrown);
  }

  private static void suppress(Throwable first, List<Throwable> others) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Collections.addAll(seen, first.getSuppressed());
    seen.add(first);
    for (int i = 0; i < others.size(); i++) {
      Throwable other = others.get(i);
      if (!seen.add(other) || other.getCause() == first) {
        continue;
      }
      if (other instanceof CancellationException || other instanceof InterruptedException) {
        // These only echo the cancellation, but that of an inner scope holds its later failures.
        Collections.addAll(others, other.getSuppressed());
      } else {
        first.addSuppressed(other);
      }
    }
  }

  private PendingFailure oldestPending() {
    return pending.isEmpty() ? null : pending.values().iterator().next();
  }
}
