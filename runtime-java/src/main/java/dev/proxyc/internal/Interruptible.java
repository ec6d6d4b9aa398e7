package dev.proxyc.internal;

/**
 * A deferred call that can be cancelled while it runs. The interrupt reaches this call only: not
 * one that runs inside it, and not whatever its thread does next.
 */
abstract class Interruptible extends Deferred {
  private static final Object INTERRUPTING = new Object();
  private static final Object INTERRUPTED = new Object();

  Interruptible(Invocation invocation) {
    super(invocation);
  }

  /** Interrupts the call unless it is shielded. Only for a call that has been cancelled. */
  final void interruptRunner() {
    Object thread = runner;
    if (thread instanceof Thread && RUNNER.compareAndSet(this, thread, INTERRUPTING)) {
      try {
        ((Thread) thread).interrupt();
      } finally {
        runner = INTERRUPTED;
      }
    }
  }

  /** Ends the run of a cancelled call, leaving no interrupt behind. */
  final void absorbInterrupt() {
    shield();
    if (runner == INTERRUPTED) {
      Thread.interrupted();
    }
  }

  @Override
  final Thread shield() {
    Object thread = runner;
    if (thread instanceof Thread && RUNNER.compareAndSet(this, thread, TAKEN)) {
      return (Thread) thread;
    }
    while (runner == INTERRUPTING) {
      Thread.yield();
    }
    return null;
  }

  @Override
  final void unshield(Thread shielded) {
    runner = shielded;
    if (isReady()) {
      interruptRunner();
    }
  }
}
