package dev.proxyc.internal;

/** A call that runs at its first claim. */
public final class Suspension extends Deferred {
  /** Set once a worker may run the call, when a failure might go unclaimed. */
  private volatile boolean handedOff;

  private Suspension(Invocation invocation) {
    super(invocation);
  }

  /** Returns a proxy whose first claim runs the call. */
  public static Proxy of(Invocation invocation) {
    Suspension suspension = new Suspension(invocation);
    suspension.captureContext();
    return suspension;
  }

  @Override
  boolean mayRunHere() {
    return true;
  }

  @Override
  void complete(Object outcome) {
    RUNNER.lazySet(this, TAKEN);
    if (handedOff) {
      settleWatched(outcome);
    } else {
      settle(outcome);
    }
  }

  @Override
  public boolean cancel() {
    return discard() && settle(Outcome.cancelled());
  }

  @Override
  public boolean finishWithin(long nanos) {
    if (!isTaken() && waitsForThisThread()) {
      runForClaim();
    }
    handOff();
    return super.finishWithin(nanos);
  }

  @Override
  void whenReady(Runnable action) {
    handOff();
    super.whenReady(action);
  }

  /** Starts the call on the default executor, for a thread that wants it but cannot run it. */
  private void handOff() {
    Invocation call = invocation();
    if (handedOff || call == null || isTaken()) {
      return;
    }
    Class<?> host = call.host();
    handedOff = true;
    try {
      Task.startVoid(
          DefaultExecutor.get(),
          new Invocation(0, false, null) {
            @Override
            protected Object run(int site, Object[] operands) {
              runOnce();
              return null;
            }

            @Override
            protected Class<?> host() {
              return host;
            }
          });
    } catch (RuntimeException | Error rejected) {
      handedOff = false;
      throw rejected;
    }
  }
}
