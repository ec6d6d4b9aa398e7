package dev.proxyc.internal;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/**
 * A proxy that is settled later, once, and wakes those who wait for it.
 *
 * <p>No wake-up is lost because a waiter joins the list and then reads the result, while the
 * settler writes the result and then reads the list: one of them sees the other.
 */
abstract class Promise extends Proxy {
  private static final AtomicReferenceFieldUpdater<Promise, Waiter> WAITERS =
      AtomicReferenceFieldUpdater.newUpdater(Promise.class, Waiter.class, "waiters");

  private static final long GRACE_NANOS = 10_000_000;

  private volatile Waiter waiters;

  /** Sets the result unless there is one, and returns whether it did. */
  final boolean settle(Object outcome) {
    if (!RESULT.compareAndSet(this, null, outcome)) {
      return false;
    }
    if (waiters != null) {
      releaseWaiters();
    }
    return true;
  }

  /** Like {@link #settle}, for an outcome whose failure must not be lost if nobody claims it. */
  final boolean settleWatched(Object outcome) {
    Outcome failed = Outcome.ifFailed(outcome);
    if (failed == null) {
      return settle(outcome);
    }
    watch(failed);
    if (settle(failed)) {
      return true;
    }
    failed.markClaimed();
    return false;
  }

  /** Sees to it that a failure which is about to be the result is not lost. */
  void watch(Outcome failed) {
    UnclaimedFailures.watch(failed);
  }

  @Override
  void finish() {
    await(Parking.FOREVER);
  }

  @Override
  public boolean finishWithin(long nanos) {
    return await(nanos);
  }

  @Override
  void whenReady(Runnable action) {
    observe(action);
  }

  /** Runs an action once the result is set, and does nothing to bring that about. */
  final void observe(Runnable action) {
    add(action);
    if (isReady()) {
      releaseWaiters();
    }
  }

  /** Undoes {@link #observe}. It also keeps a loop of timed claims from piling up waiters. */
  final void ignore(Runnable action) {
    Waiter head;
    do {
      head = waiters;
    } while (head != null && !WAITERS.compareAndSet(this, head, Waiter.without(head, action)));
  }

  /**
   * Waits for another thread to settle this promise, and returns whether one has.
   *
   * @throws java.util.concurrent.CancellationException if the waiting code's scope fails first
   */
  final boolean await(long nanos) {
    if (isReady() || nanos <= 0 || Spinning.awaitBriefly(this)) {
      return isReady();
    }
    Scope scope = scopeEndingWait();
    Object event = Flight.beginWait();
    Parking parking = new Parking(this, nanos, scope);
    add(parking);
    if (!parking.awaitAtMost(graceNanos())) {
      if (Initializers.isInsideAny()) {
        InitializerClaim.await(this, parking);
      } else {
        outwait(parking);
      }
    }
    ignore(parking);
    if (event != null) {
      Flight.endWait(event, flight(), isReady());
    }
    if (!isReady() && scope != null && scope.isReady()) {
      scope.get();
    }
    return isReady();
  }

  /** What a recording knows of the call behind this promise, or null. */
  Flight flight() {
    return null;
  }

  /** The scope whose failure ends this thread's wait for this promise, or null. */
  Scope scopeEndingWait() {
    Activation waiter = Running.innermost();
    return waiter == null ? null : waiter.scopeEndingClaims();
  }

  /** How long a wait lasts before it is worth looking for a reason. */
  long graceNanos() {
    return GRACE_NANOS;
  }

  /** The rest of a wait that has outlasted its grace. */
  void outwait(Parking parking) {
    parking.await();
  }

  private void add(Runnable action) {
    Waiter head;
    do {
      head = waiters;
    } while (!WAITERS.compareAndSet(this, head, new Waiter(action, head)));
  }

  private void releaseWaiters() {
    Waiter head = WAITERS.getAndSet(this, null);
    // Threads go first: a callback runs the user's code, which may be slow or wait for them.
    for (Waiter waiter = head; waiter != null; waiter = waiter.next) {
      if (waiter.action instanceof Parking) {
        waiter.action.run();
      }
    }
    for (Waiter waiter = head; waiter != null; waiter = waiter.next) {
      if (!(waiter.action instanceof Parking)) {
        waiter.action.run();
      }
    }
  }

  /** An immutable list in no particular order. */
  private static final class Waiter {
    final Runnable action;
    final Waiter next;

    Waiter(Runnable action, Waiter next) {
      this.action = action;
      this.next = next;
    }

    static Waiter without(Waiter head, Runnable action) {
      Waiter rest = null;
      for (Waiter waiter = head; waiter != null; waiter = waiter.next) {
        if (waiter.action != action) {
          rest = new Waiter(waiter.action, rest);
        }
      }
      return rest;
    }
  }
}
