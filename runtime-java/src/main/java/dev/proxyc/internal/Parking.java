package dev.proxyc.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * One thread's wait for a proxy, in one or more stages; {@link #run} wakes it. It holds no monitor,
 * so a virtual thread gives up its carrier, and it outlasts interrupts, because a claim cannot
 * throw for them.
 */
final class Parking implements Runnable, ForkJoinPool.ManagedBlocker {
  static final long FOREVER = Long.MAX_VALUE;

  private final Thread thread = Thread.currentThread();
  private final Proxy proxy;
  private final long start = System.nanoTime();
  private final long limit;

  /** If not null, its failure ends the wait. It wakes the thread by its interrupt. */
  private final Scope scope;

  /** Counted from {@link #start}, like the limit. */
  private long endOfStage;

  private BooleanSupplier otherEnd;
  private boolean interrupted;

  Parking(Proxy proxy, long nanos, Scope scope) {
    this.proxy = proxy;
    this.scope = scope;
    this.limit = nanos;
  }

  boolean isTimed() {
    return limit != FOREVER;
  }

  /** Waits until the proxy is ready or the time is up. */
  void await() {
    awaitStage(limit, null);
  }

  /** Like {@link #await}, but also ends on a condition, whose maker must wake this thread. */
  void awaitOr(BooleanSupplier condition) {
    awaitStage(limit, condition);
  }

  /** Waits for a while, and returns whether the whole wait is over. */
  boolean awaitAtMost(long nanos) {
    awaitStage(Math.min(limit, elapsed() + nanos), null);
    return isOver() || elapsed() >= limit;
  }

  private void awaitStage(long end, BooleanSupplier condition) {
    endOfStage = end;
    otherEnd = condition;
    if (thread instanceof ForkJoinWorkerThread) {
      blockWithSpareWorker();
    }
    block();
    if (interrupted) {
      interrupted = false;
      thread.interrupt();
    }
  }

  private void blockWithSpareWorker() {
    try {
      ForkJoinPool.managedBlock(this);
    } catch (InterruptedException poolIsStopping) {
      interrupted = true;
    } catch (RejectedExecutionException noSpareWorker) {
      // The caller then waits without one.
    }
  }

  @Override
  public boolean block() {
    while (!isReleasable()) {
      if (endOfStage == FOREVER) {
        LockSupport.park(proxy);
      } else {
        LockSupport.parkNanos(proxy, endOfStage - elapsed());
      }
      interrupted |= Thread.interrupted();
    }
    return true;
  }

  @Override
  public boolean isReleasable() {
    return isOver()
        || (otherEnd != null && otherEnd.getAsBoolean())
        || (endOfStage != FOREVER && elapsed() >= endOfStage);
  }

  private boolean isOver() {
    return proxy.isReady() || (scope != null && scope.isReady());
  }

  private long elapsed() {
    return System.nanoTime() - start;
  }

  @Override
  public void run() {
    LockSupport.unpark(thread);
  }
}
