package dev.proxyc.internal;

/** A call that runs at its first claim. */
public final class Suspension extends Deferred {
  /** Set once a worker may run the call, when a failure might go unclaimed. */
  private volatile boolean handedOff;

  private Suspension(Invocation invocation) {
    super(invocation);
  }

  /** Returns a proxy whose first claim runs the call. */
  public static Object of(Invocation invocation) {
    if (Mocks.mayIntercept(invocation)) {
      return Task.runAsSerialCode(null, invocation);
    }
    Suspension suspension = new Suspension(invocation);
    if (Initializers.mayBeInitializing(invocation.host())) {
      suspension.holdFor(invocation.host());
    }
    suspension.captureContext("suspension");
    // Its calls belong where serial code would have started them, whoever claims it.
    suspension.member = Member.current();
    return suspension;
  }

  @Override
  boolean mayRunHere() {
    return true;
  }

  /** A running suspension is never cancelled. */
  @Override
  Thread shield() {
    return null;
  }

  @Override
  void letGo() {
    super.letGo();
    member = null;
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

  /** Starts the call on the default executor. */
  @Override
  void ensureRun() {
    Invocation call = invocation();
    if (handedOff || call == null || isTaken()) {
      return;
    }
    handedOff = true;
    try {
      Object handOff = Task.start(DefaultExecutor.get(), null, new HandOff(call.host()));
      if (handOff instanceof Task) {
        ((Task) handOff).ensureRun();
      }
    } catch (RuntimeException | Error rejected) {
      handedOff = false;
      throw rejected;
    }
  }

  private final class HandOff extends Invocation {
    private final Class<?> host;

    HandOff(Class<?> host) {
      super(0, false, null);
      this.host = host;
    }

    @Override
    protected Object run(int site, Object[] operands) {
      runOnce();
      return null;
    }

    @Override
    protected Class<?> host() {
      return host;
    }
  }
}
