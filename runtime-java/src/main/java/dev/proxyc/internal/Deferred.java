package dev.proxyc.internal;

import java.util.concurrent.locks.LockSupport;

/**
 * A proxy for a call that runs at most once, on the first thread to take it: an executor's worker,
 * or a claim that {@link #mayRunHere} allows.
 */
abstract class Deferred extends Activation {
  private static final Outcome OUT_OF_STACK = Outcome.failure(new OutOfStack());

  /** The host, if other threads must leave the call alone until it has been initialised. */
  private Class<?> initializingHost;

  private final Class<?> resultType;

  /** Cleared by the taker, to let go of the operands. Other threads must expect null. */
  private Invocation invocation;

  private Carried carried;

  /** Null unless a recording was running at the marker. */
  private Flight flight;

  Deferred(Invocation invocation) {
    this.invocation = invocation;
    this.resultType = invocation.resultType();
  }

  /** Must come before another thread can run this call. */
  final void holdFor(Class<?> host) {
    initializingHost = host;
  }

  @Override
  public final Class<?> resultType() {
    return resultType;
  }

  /** Whether a claim on this thread may take the call. */
  abstract boolean mayRunHere();

  /** Whether the call may run ahead of those that its executor was given before it. */
  boolean mayOvertake() {
    return true;
  }

  /** Publishes the outcome of a run. */
  abstract void complete(Object outcome);

  /** Makes the call, on the stack and in the context that it is to have. */
  Object invoke(Invocation call) throws Throwable {
    return Invocation.invoke(call);
  }

  /** Takes from the marker's thread what the call needs of it. The kind is for a recording. */
  final void captureContext(String kind) {
    carried = Carried.capture(this, invocation.host());
    flight = Flight.start(invocation, kind);
  }

  @Override
  final Flight flight() {
    return flight;
  }

  final Invocation invocation() {
    return invocation;
  }

  final boolean isTaken() {
    return runner != null;
  }

  /** Whether workers cannot run this call until the current thread has initialised its host. */
  final boolean waitsForThisThread() {
    Class<?> host = initializingHost;
    return host != null && Initializers.isInitializingHere(host);
  }

  /** Whether any thread could begin the call now and need not wait for its operands. */
  final boolean isFreeToRun() {
    return !isTaken() && mayOvertake() && firstUnfinishedOperand() == null;
  }

  final Proxy firstUnfinishedOperand() {
    Invocation call = invocation;
    return call == null ? null : Operands.firstUnfinished(call.operands);
  }

  @Override
  final Proxy awaited() {
    Thread running = thread;
    if (running == null) {
      return firstUnfinishedOperand();
    }
    Object blocker = LockSupport.getBlocker(running);
    Proxy awaited = blocker instanceof Proxy ? (Proxy) blocker : blocker == null ? null : followed;
    return awaited == null || awaited.isReady() ? null : awaited;
  }

  @Override
  final void prepareForJoin() {
    // An initialiser that joins the future could be keeping every worker from the call.
    if (waitsForThisThread() || !Initializers.namesIfAffordable(System.nanoTime()).isEmpty()) {
      finish();
      return;
    }
    for (Activation call = Running.innermost(); call != null; call = call.outer) {
      call.followed = this;
    }
  }

  @Override
  final Deferred runnableCall() {
    return !isTaken() && mayRunHere() ? this : null;
  }

  @Override
  void finish() {
    if (runnableCall() != null) {
      runForClaim();
    }
    if (isReady()) {
      return;
    }
    for (Activation call = Running.innermost(); call != null; call = call.outer) {
      if (call == this) {
        throw new IllegalStateException("a deferred call claims its own result");
      }
    }
    super.finish();
  }

  /** A call that ran here could not be timed out, so only one that no worker can run does. */
  @Override
  public final boolean finishWithin(long nanos) {
    if (!isTaken() && waitsForThisThread()) {
      runForClaim();
    }
    ensureRun();
    return super.finishWithin(nanos);
  }

  @Override
  final void whenReady(Runnable action) {
    ensureRun();
    super.whenReady(action);
  }

  /** Sees to it that another thread runs the call, for one that wants it but cannot run it. */
  abstract void ensureRun();

  /** Runs the call, if nobody has, out of reach of an interrupt that was meant for the claimer. */
  void runForClaim() {
    runShielded();
  }

  final void runShielded() {
    Activation claimer = Running.innermost();
    Thread shielded = claimer == null ? null : claimer.shield();
    boolean interrupted = Thread.interrupted();
    try {
      runOnce();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      if (shielded != null) {
        claimer.unshield(shielded);
      }
    }
  }

  /** Returns once this thread may run the call. */
  final void awaitHost() {
    Class<?> host = initializingHost;
    if (host != null) {
      Initializers.await(host);
    }
  }

  /** Runs the call, if nobody has. */
  final void runOnce() {
    // Not after taking it: the initialising thread may yet have to run the call itself.
    awaitHost();
    if (!RUNNER.compareAndSet(this, null, Thread.currentThread())) {
      return;
    }
    Member place = this instanceof Task ? member : null;
    try {
      Object outcome = evaluateOrFail();
      letGo();
      complete(outcome);
    } catch (StackOverflowError noRoom) {
      // There is no room to call anything, but a later claim must not wait for ever.
      if (result == null) {
        result = OUT_OF_STACK;
      }
      if (place != null) {
        place.lost = true;
      }
      throw noRoom;
    }
  }

  /** Takes the call so that it never runs, and returns whether that was still possible. */
  boolean discard() {
    if (!RUNNER.compareAndSet(this, null, TAKEN)) {
      return false;
    }
    letGo();
    return true;
  }

  /** Drops what only the run needed. */
  void letGo() {
    invocation = null;
    carried = null;
    outer = null;
    thread = null;
    followed = null;
    initializingHost = null;
  }

  private Object evaluateOrFail() {
    try {
      return evaluate();
    } catch (Throwable failure) {
      return Outcome.failure(failure);
    }
  }

  private Object evaluate() {
    Object[] running = Running.slot();
    outer = (Activation) running[0];
    depth = outer == null ? 0 : outer.depth + 1;
    if (FreshStack.isNeeded(depth, invocation)) {
      return FreshStack.evaluate(() -> evaluateIn(Running.slot()));
    }
    return evaluateIn(running);
  }

  private Object evaluateIn(Object[] running) {
    running[0] = this;
    thread = Thread.currentThread();
    try {
      Operands.finish(invocation.operands);
      if (isReady()) {
        return result;
      }
      return flight == null ? attemptInContext() : attemptOnRecord();
    } finally {
      running[0] = outer;
    }
  }

  private Object attemptInContext() {
    return carried == null ? attempt() : carried.attempt();
  }

  private Object attemptOnRecord() {
    Object event = flight.beginRun();
    Object outcome = attemptInContext();
    boolean failed = Outcome.failureOf(outcome) != null;
    flight.endRun(event, isReady() ? "cancelled" : failed ? "failed" : "returned");
    return outcome;
  }

  /** Makes the call and returns its outcome. */
  final Object attempt() {
    try {
      return Outcome.success(invoke(invocation));
    } catch (Throwable failure) {
      return Outcome.failure(failure, invocation);
    }
  }

  /** Has no trace, which would keep loaded the classes that happened to initialise this one. */
  private static final class OutOfStack extends StackOverflowError {
    private static final long serialVersionUID = 1L;

    OutOfStack() {
      super("no stack was left to record the call's outcome");
    }

    @Override
    public Throwable fillInStackTrace() {
      return this;
    }
  }
}
