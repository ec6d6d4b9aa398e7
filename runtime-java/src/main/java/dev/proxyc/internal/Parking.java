package dev.proxyc.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;

/**
 * One thread's wait for a proxy; {@link #run} wakes it. It holds no monitor, so a virtual thread
 * gives up its carrier, and it outlasts interrupts, because a claim cannot throw for them.
 */
final class Parking implements Runnable, ForkJoinPool.ManagedBlocker {
  static final long FOREVER = Long.MAX_VALUE;

  private final Thread thread = Thread.currentThread();
  private final Proxy proxy;
  private final boolean timed;
  private final long deadline;
  private boolean interrupted;

  Parking(Proxy proxy, long nanos) {
    this.proxy = proxy;
    this.timed = nanos != FOREVER;
    this.deadline = timed ? System.nanoTime() + nanos : 0;
  }

  void await() {
    if (thread instanceof ForkJoinWorkerThread) {
      blockWithSpareWorker();
    }
    block();
    if (interrupted) {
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
      if (timed) {
        LockSupport.parkNanos(proxy, deadline - System.nanoTime());
      } else {
        LockSupport.park(proxy);
      }
      interrupted |= Thread.interrupted();
    }
    return true;
  }

  @Override
  public boolean isReleasable() {
    return proxy.isReady() || (timed && deadline - System.nanoTime() <= 0);
  }

  @Override
  public void run() {
    LockSupport.unpark(thread);
  }
}
