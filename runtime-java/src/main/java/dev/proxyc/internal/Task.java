package dev.proxyc.internal;

import dev.proxyc.Handler;
import dev.proxyc.ThreadPerObjectExecutor;
import java.util.Objects;
import java.util.concurrent.Executor;

/** A future: a call given to an executor. The proxy and the executor's task are one object. */
public abstract class Task extends Deferred implements Runnable {
  enum Use {
    CLAIMABLE,
    VOID
  }

  final Exit exit;

  private final Use use;
  private Handler<?, ?> handler;

  Task(Handler<?, ?> handler, Use use, Invocation invocation) {
    super(invocation);
    this.handler = handler;
    this.use = use;
    this.exit = use == Use.VOID ? Exit.ofVoidCall() : Workers.exitOfCurrentWork();
  }

  /** Starts a call and returns its proxy. The handler may be null. */
  public static Object start(Executor executor, Handler<?, ?> handler, Invocation invocation) {
    return start(executor, handler, Use.CLAIMABLE, invocation);
  }

  /** Starts a call that nobody can claim. */
  public static void startVoid(Executor executor, Invocation invocation) {
    start(executor, null, Use.VOID, invocation);
  }

  private static Object start(
      Executor executor, Handler<?, ?> handler, Use use, Invocation invocation) {
    Objects.requireNonNull(executor, "executor");
    if (Mocks.mayIntercept(invocation)) {
      return runAsSerialCode(handler, invocation);
    }
    long now = System.nanoTime();
    Placement placement =
        use == Use.VOID ? Placement.ofVoid(now) : Placement.ofClaimable(invocation.host(), now);
    boolean isActor = executor instanceof ThreadPerObjectExecutor;
    boolean inPlace = Placement.ALWAYS_HERE || (placement == Placement.HERE && !isActor);
    Task task =
        !inPlace && (isActor || executor instanceof Pool)
            ? new BuiltInTask(executor, handler, use, invocation)
            : new ForeignTask(inPlace ? Runnable::run : executor, now, handler, use, invocation);
    if (placement == Placement.EXECUTOR_AFTER_HOST && !isActor && !inPlace) {
      task.holdFor(invocation.host());
    }
    task.captureContext(use == Use.VOID ? "void" : "future");
    Scope.enlist(task);
    if (inPlace) {
      task.runInPlace();
    } else {
      task.submitOrDiscard(placement);
    }
    return task;
  }

  private void submitOrDiscard(Placement placement) {
    Member place = member;
    try {
      submit(placement);
    } catch (Throwable rejection) {
      if (place == null) {
        discard();
      } else {
        // In case there is no stack left for the next line.
        place.lost = runner == null;
        cancel();
      }
      throw rejection;
    }
  }

  /** Runs the call on the thread that is starting it. */
  final void runInPlace() {
    if (member == null) {
      runOnce();
    } else {
      // The scope interrupts the call and its starter, and each must get its own interrupt.
      runShielded();
    }
  }

  /** Makes the call now, and throws its failure now. */
  static Object runAsSerialCode(Handler<?, ?> handler, Invocation call) {
    try {
      try {
        return FinishedProxy.of(Invocation.invoke(call));
      } catch (Exception failure) {
        if (handler == null) {
          throw failure;
        }
        return FinishedProxy.of(handler.handle(failure));
      }
    } catch (Throwable failure) {
      throw Throwables.rethrow(failure);
    }
  }

  /** Gives the call to its executor. If that throws, the call never runs. */
  abstract void submit(Placement placement);

  /** May be null once the call has finished. */
  abstract Executor executor();

  /** Takes a call that its executor need no longer run out of the queue, where that is cheap. */
  abstract void leaveQueue();

  @Override
  Object invoke(Invocation call) throws Throwable {
    try {
      return Invocation.invoke(call);
    } catch (Exception failure) {
      if (handler == null || isReady()) {
        throw failure;
      }
      return handler.handle(failure);
    }
  }

  @Override
  void letGo() {
    super.letGo();
    handler = null;
  }

  /** Whether the running call has a handler that would be asked about a failure. */
  final boolean handles(Throwable failure) {
    return handler != null && failure instanceof Exception;
  }

  @Override
  void complete(Object outcome) {
    Member place = member;
    boolean failed = Outcome.failureOf(outcome) != null;
    try {
      if (!isReady() && settleWatched(outcome)) {
        RUNNER.lazySet(this, TAKEN);
      } else {
        absorbInterrupt();
        if (place != null && failed) {
          place.scope.failures.addLater(Outcome.failureOf(outcome));
        }
      }
      if (place != null && failed && place.scope.failures.needsReview()) {
        place.scope.failures.review();
      }
    } finally {
      leaveScope();
    }
  }

  @Override
  final void watch(Outcome failed) {
    if (member != null && use == Use.VOID) {
      member.scope.fail(failed);
    } else if (member != null) {
      member.scope.failures.addPending(this, failed);
    } else if (use == Use.VOID) {
      failed.markClaimed();
      new FailureReport(failed).send("failed, and has no result to claim");
    } else {
      super.watch(failed);
    }
  }

  @Override
  final boolean discard() {
    if (!super.discard()) {
      return false;
    }
    leaveScope();
    return true;
  }

  private void leaveScope() {
    Member place = member;
    if (place != null) {
      member = null;
      place.end();
    }
  }

  @Override
  final Scope scopeEndingClaims() {
    return member == null ? null : member.scope;
  }

  @Override
  public final boolean cancel() {
    return !isReady() && cancelWith(Outcome.cancelled());
  }

  final boolean cancelWith(Outcome cancellation) {
    if (!settle(cancellation)) {
      return false;
    }
    if (discard()) {
      leaveQueue();
    } else {
      interruptRunner();
    }
    return true;
  }

  @Override
  public final boolean poll() {
    return isReady() || finishWithin(0);
  }

  @Override
  final void runForClaim() {
    leaveQueue();
    super.runForClaim();
  }

  /** Whether this thread is running another call of the same executor. */
  final boolean isInsideSibling() {
    Executor executor = executor();
    for (Activation call = Running.innermost(); call != null; call = call.outer) {
      if (call instanceof Task && ((Task) call).executor() == executor) {
        return true;
      }
    }
    return false;
  }
}
