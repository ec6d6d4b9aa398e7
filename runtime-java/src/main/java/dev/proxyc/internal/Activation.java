package dev.proxyc.internal;

import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;

/**
 * Code that a thread runs for the runtime: a deferred call, or the body of a scope. It is cancelled
 * by settling it while it runs. The interrupt that follows reaches this activation only: not one
 * that runs inside it, and not whatever its thread does next.
 */
abstract class Activation extends Promise {
  static final AtomicReferenceFieldUpdater<Activation, Object> RUNNER =
      AtomicReferenceFieldUpdater.newUpdater(Activation.class, Object.class, "runner");

  /** A value of {@link #runner} that names no thread. */
  static final Object TAKEN = new Object();

  private static final Object INTERRUPTING = new Object();
  private static final Object INTERRUPTED = new Object();

  /** Null until it is taken; then its thread, or a marker while it is not interruptible. */
  volatile Object runner;

  /** While it runs: its thread. */
  Thread thread;

  /** While it runs: the activation that it runs inside, if any. */
  Activation outer;

  /** How many deferred calls it runs inside. */
  int depth;

  /** While it runs: the latest proxy that it has turned into an explicit future. */
  Proxy followed;

  /** The member of a scope on whose behalf it starts calls, or null. */
  Member member;

  /** Interrupts it unless it is shielded. Only for one that has been cancelled. */
  final void interruptRunner() {
    Object running = runner;
    if (running instanceof Thread && RUNNER.compareAndSet(this, running, INTERRUPTING)) {
      try {
        ((Thread) running).interrupt();
      } finally {
        runner = INTERRUPTED;
      }
    }
  }

  /** Ends a run that may have been cancelled, leaving no interrupt behind. */
  final void absorbInterrupt() {
    shield();
    if (runner == INTERRUPTED) {
      Thread.interrupted();
    }
  }

  /** Keeps a cancellation from interrupting what runs inside this activation. */
  Thread shield() {
    Object running = runner;
    if (running instanceof Thread && RUNNER.compareAndSet(this, running, TAKEN)) {
      return (Thread) running;
    }
    while (runner == INTERRUPTING) {
      Thread.yield();
    }
    return null;
  }

  /** Undoes {@link #shield}, given its result if that was not null. */
  final void unshield(Thread shielded) {
    runner = shielded;
    if (isReady()) {
      interruptRunner();
    }
  }

  /** The scope whose failure ends the claims that this activation waits in, or null. */
  Scope scopeEndingClaims() {
    return null;
  }
}
