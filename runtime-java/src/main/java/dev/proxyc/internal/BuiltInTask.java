package dev.proxyc.internal;

import dev.proxyc.Handler;
import java.util.concurrent.Executor;

/** A future on one of the runtime's own executors: a pool, or a ThreadPerObjectExecutor. */
final class BuiltInTask extends Task {
  private Executor executor;

  /** The starter's context class loader, since the runtime's threads serve every caller. */
  private ClassLoader loader = Thread.currentThread().getContextClassLoader();

  /** The starter runs the call when its turn comes, and a worker only waits for it. */
  private boolean reserved;

  /** The queue that orders this call, if a ThreadPerObjectExecutor has it. */
  volatile Mailbox mailbox;

  BuiltInTask(Executor executor, Handler<?, ?> handler, Use use, Invocation invocation) {
    super(handler, use, invocation);
    this.executor = executor;
  }

  @Override
  void submit(Placement placement) {
    if (executor instanceof Pool) {
      submitToPool(placement);
    } else if (placement == Placement.EXECUTOR) {
      executor.execute(this);
    } else {
      runInTurn();
    }
  }

  /** Waiting for a class pins a virtual thread, and a few such calls would stop all others. */
  private void submitToPool(Placement placement) {
    if (placement != Placement.EXECUTOR_AFTER_HOST) {
      ((Pool) executor).execute(this, exit);
    } else if (executor instanceof LimitedPool) {
      DefaultExecutor.builtInPlatform().execute(this::queueAfterHost, exit);
    } else {
      executor = DefaultExecutor.builtInPlatform();
      ((Pool) executor).execute(this, exit);
    }
  }

  private void queueAfterHost() {
    awaitHost();
    ((Pool) executor).resume(this, exit);
  }

  private void runInTurn() {
    reserved = true;
    executor.execute(this);
    Mailbox queue = mailbox;
    // Inside a call on the same receiver it is this call's turn already, as in serial code.
    if (queue != null && !queue.isRunningHere()) {
      queue.awaitCallsBefore(this);
    }
    runForClaim();
  }

  @Override
  public void run() {
    if (reserved) {
      await(Parking.FOREVER);
    } else if (!(executor instanceof Pool && postponeUntilOperandIsReady())) {
      Workers.run(this);
    }
  }

  /**
   * Saves a pipeline from taking a waiting thread per stage. The operand's work must keep the JVM
   * alive, if this call's would, until this call is back in the queue.
   */
  private boolean postponeUntilOperandIsReady() {
    Proxy first = firstUnfinishedOperand();
    if (!(first instanceof BuiltInTask)) {
      return false;
    }
    BuiltInTask operand = (BuiltInTask) first;
    if (!(operand.executor instanceof Pool) || (exit == Exit.WAITS && operand.exit != exit)) {
      return false;
    }
    operand.whenReady(() -> ((Pool) executor).resume(this, exit));
    return true;
  }

  @Override
  Object invoke(Invocation call) throws Throwable {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return super.invoke(call);
    } finally {
      thread.setContextClassLoader(previous);
    }
  }

  @Override
  void letGo() {
    super.letGo();
    loader = null;
  }

  @Override
  void finish() {
    Mailbox queue = mailbox;
    if (queue != null && !isTaken()) {
      queue.runIfBlockedByThisThread(this);
    }
    super.finish();
  }

  @Override
  boolean mayRunHere() {
    return executor instanceof Pool && (isInsideSibling() || waitsForThisThread());
  }

  @Override
  boolean mayOvertake() {
    return executor instanceof Pool;
  }

  /** The runtime's executors drop nothing. */
  @Override
  void ensureRun() {}

  @Override
  Executor executor() {
    return executor;
  }

  /** Without this, a recursion that runs its own calls would fill the queue with finished ones. */
  @Override
  void leaveQueue() {
    if (executor instanceof Pool) {
      ((Pool) executor).withdraw(this);
    }
  }
}
