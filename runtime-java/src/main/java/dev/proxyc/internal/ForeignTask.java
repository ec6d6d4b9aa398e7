package dev.proxyc.internal;

import dev.proxyc.Handler;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;

/**
 * A future on one of the program's executors, which may never run it. Whoever wants its result
 * keeps a {@link Vigil} over it.
 */
final class ForeignTask extends Task {
  private static final AtomicIntegerFieldUpdater<ForeignTask> HOLDS =
      AtomicIntegerFieldUpdater.newUpdater(ForeignTask.class, "holds");

  /** By System.nanoTime. */
  final long startedAt;

  /** Cleared once it has run the call, so that a finished proxy does not keep it alive. */
  private Executor executor;

  /** Set while the executor is being given the call. Only that thread can find itself here. */
  private Thread starter;

  /** One if the call has a hold on the JVM. */
  private volatile int holds;

  /** A hint that a vigil is kept for timed claims and explicit futures. A second does no harm. */
  private boolean watched;

  ForeignTask(
      Executor executor, long startedAt, Handler<?, ?> handler, Use use, Invocation invocation) {
    super(handler, use, invocation);
    this.executor = executor;
    this.startedAt = startedAt;
  }

  @Override
  void submit(Placement placement) {
    // Any other executor may drop the task unseen, and a hold would then last for ever.
    if (exit == Exit.WAITS && ExecutorSigns.isCommonPool(executor)) {
      KeepAlive.hold();
      holds = 1;
    } else if (exit == Exit.WAITS) {
      KeepAlive.linger();
    }
    starter = Thread.currentThread();
    try {
      executor.execute(this);
    } catch (Throwable rejection) {
      releaseHold();
      throw rejection;
    } finally {
      starter = null;
    }
  }

  @Override
  public void run() {
    Executor source = executor;
    if (source == null) {
      return;
    }
    try {
      if (starter == Thread.currentThread()) {
        runInPlace();
      } else {
        Stalls.forget(source);
        Workers.run(this, source);
      }
    } finally {
      releaseHold();
    }
    if (isReady()) {
      executor = null;
    }
  }

  @Override
  void complete(Object outcome) {
    super.complete(outcome);
    releaseHold();
  }

  private void releaseHold() {
    if (holds == 1 && HOLDS.compareAndSet(this, 1, 0)) {
      KeepAlive.release();
    }
  }

  @Override
  boolean mayRunHere() {
    Executor own = executor;
    return isInsideSibling()
        || (own instanceof ForkJoinPool && ForkJoinTask.getPool() == own)
        || (ExecutorSigns.isThreadPool(own) && Workers.serves(own))
        || waitsForThisThread();
  }

  @Override
  long graceNanos() {
    return isTaken() ? super.graceNanos() : Stalls.shorten(super.graceNanos(), this);
  }

  @Override
  void outwait(Parking parking) {
    if (isTaken() || parking.isTimed()) {
      parking.await();
      return;
    }
    Vigil.Finding finding = Vigil.awaitFinding(this, parking);
    Executor own = executor;
    if (finding != null && own != null && !isTaken()) {
      Stalls.note(own, finding, this::runForClaim);
    }
    parking.await();
  }

  /** Has the built-in pool run the call if its own executor does not. */
  @Override
  void ensureRun() {
    if (!watched && !isTaken()) {
      watched = true;
      Vigil.keep(this, () -> DefaultExecutor.builtIn().execute(() -> Workers.run(this), exit));
    }
  }

  @Override
  Executor executor() {
    return executor;
  }

  @Override
  void leaveQueue() {
    ExecutorSigns.makeRoom(executor, this);
  }
}
