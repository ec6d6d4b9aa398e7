package dev.proxyc.internal;

import dev.proxyc.Handler;
import dev.proxyc.ThreadPerObjectExecutor;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/** A future: a call given to an executor. The proxy and the executor's task are one object. */
public final class Task extends Interruptible implements Runnable {
  /** Runs every future's call where it is started, for debugging. */
  private static final boolean IN_PLACE = Boolean.getBoolean("proxyc.inPlace");

  private static final Executor THIS_THREAD = Runnable::run;

  private enum Use {
    CLAIMABLE,
    VOID
  }

  private final Executor executor;
  private final Use use;

  private Handler<?, ?> handler;

  /** The starter's context class loader, for the runtime's own threads, which have none. */
  private ClassLoader loader;

  /** Whether {@link #submit} has taken a hold on the JVM, for {@link #run} to release. */
  private boolean held;

  /** The queue that orders this call, if a ThreadPerObjectExecutor has it. */
  volatile Mailbox mailbox;

  private Task(Executor executor, Handler<?, ?> handler, Use use, Invocation invocation) {
    super(invocation);
    Objects.requireNonNull(executor, "executor");
    this.executor = IN_PLACE ? THIS_THREAD : DefaultExecutor.adapt(executor, initializingHost);
    this.handler = handler;
    this.use = use;
    this.loader = isBuiltIn() ? Thread.currentThread().getContextClassLoader() : null;
  }

  /** Starts a call and returns its proxy. The handler may be null. */
  public static Proxy start(Executor executor, Handler<?, ?> handler, Invocation invocation) {
    Task task = new Task(executor, handler, Use.CLAIMABLE, invocation);
    task.submit();
    return task;
  }

  /** Starts a call that nobody can claim. */
  public static void startVoid(Executor executor, Invocation invocation) {
    new Task(executor, null, Use.VOID, invocation).submit();
  }

  private void submit() {
    captureContext();
    // Any other executor may drop the task unseen, and a hold would then last for ever.
    if (isCommonPool(executor)) {
      KeepAlive.hold();
      held = true;
    } else if (!IN_PLACE) {
      KeepAlive.linger();
    }
    try {
      executor.execute(this);
    } catch (Throwable rejection) {
      if (held) {
        held = false;
        KeepAlive.release();
      }
      discard();
      throw rejection;
    }
  }

  @Override
  public void run() {
    if (executor instanceof Pool && postponeUntilOperandIsReady()) {
      return;
    }
    if (held) {
      runAndRelease();
    } else if (!isBuiltIn() && Thread.currentThread().isDaemon()) {
      KeepAlive.run(this);
    } else {
      runOnce();
    }
  }

  private void runAndRelease() {
    try {
      runOnce();
    } finally {
      KeepAlive.release();
    }
  }

  /**
   * Saves a pipeline from taking a waiting thread per stage. Only an operand in a built-in pool
   * qualifies, because its work keeps the JVM alive until this call is back in the queue.
   */
  private boolean postponeUntilOperandIsReady() {
    Invocation call = invocation();
    Proxy operand = call == null ? null : Operands.firstUnfinished(call.operands);
    if (!(operand instanceof Task && ((Task) operand).executor instanceof Pool)) {
      return false;
    }
    operand.whenReady(() -> ((Pool) executor).resume(this));
    return true;
  }

  @Override
  Object invoke(Invocation call) throws Throwable {
    if (loader == null) {
      return invokeAndHandle(call);
    }
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return invokeAndHandle(call);
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  private Object invokeAndHandle(Invocation call) throws Throwable {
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
    loader = null;
  }

  @Override
  void complete(Object outcome) {
    if (use == Use.VOID && Outcome.failureOf(outcome) != null) {
      Throwables.reportUncaught(Outcome.failureOf(outcome));
    }
    if (!isReady() && (use == Use.VOID ? settle(outcome) : settleWatched(outcome))) {
      RUNNER.lazySet(this, TAKEN);
    } else {
      absorbInterrupt();
    }
  }

  @Override
  public boolean cancel() {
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
  void finish() {
    Mailbox queue = mailbox;
    if (queue != null && !isTaken()) {
      queue.runIfBlockedByThisThread(this);
    }
    super.finish();
  }

  /** A call that ran here could not be timed out, so only one that no worker can run does. */
  @Override
  public boolean finishWithin(long nanos) {
    if (!isTaken() && mailbox == null && waitsForThisThread()) {
      runForClaim();
    }
    return super.finishWithin(nanos);
  }

  @Override
  boolean mayRunHere() {
    return mailbox == null && (isOnOwnExecutor() || waitsForThisThread());
  }

  @Override
  void runForClaim() {
    leaveQueue();
    super.runForClaim();
  }

  private boolean isOnOwnExecutor() {
    if (executor instanceof ThreadPerObjectExecutor) {
      return false;
    }
    for (Deferred call = Running.innermost(); call != null; call = call.outer) {
      if (call instanceof Task && ((Task) call).executor == executor) {
        return true;
      }
    }
    return executor instanceof ForkJoinPool && ForkJoinTask.getPool() == executor;
  }

  /** Without this, a recursion that runs its own calls would fill the queue with finished ones. */
  private void leaveQueue() {
    if (executor instanceof Pool) {
      ((Pool) executor).withdraw(this);
    }
  }

  private boolean isBuiltIn() {
    return executor instanceof Pool || executor instanceof ThreadPerObjectExecutor;
  }

  private static boolean isCommonPool(Executor executor) {
    return executor instanceof ForkJoinPool && executor == ForkJoinPool.commonPool();
  }
}
