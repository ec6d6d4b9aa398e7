package dev.proxyc.internal;

import dev.proxyc.Handler;
import dev.proxyc.ThreadPerObjectExecutor;
import java.util.Objects;
import java.util.concurrent.Executor;

/** A future: a call given to an executor. The proxy and the executor's task are one object. */
public abstract class Task extends Interruptible implements Runnable {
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
    Task task;
    if (Placement.ALWAYS_HERE || (placement == Placement.HERE && !isActor)) {
      task = new ForeignTask(Runnable::run, now, handler, use, invocation);
      task.captureContext();
      task.runOnce();
      return task;
    }
    task =
        isActor || executor instanceof Pool
            ? new BuiltInTask(executor, handler, use, invocation)
            : new ForeignTask(executor, now, handler, use, invocation);
    task.captureContext();
    task.submit(placement);
    return task;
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

  @Override
  void complete(Object outcome) {
    if (!isReady() && settleWatched(outcome)) {
      RUNNER.lazySet(this, TAKEN);
    } else {
      absorbInterrupt();
    }
  }

  @Override
  final void watch(Outcome failed) {
    if (use == Use.VOID) {
      failed.markClaimed();
      new FailureReport(failed).send("failed, and has no result to claim");
    } else {
      super.watch(failed);
    }
  }

  @Override
  public final boolean cancel() {
    if (isReady() || !settle(Outcome.cancelled())) {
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
    for (Deferred call = Running.innermost(); call != null; call = call.outer) {
      if (call instanceof Task && ((Task) call).executor() == executor) {
        return true;
      }
    }
    return false;
  }
}
