package dev.proxyc.testing;

import java.lang.ref.Reference;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;

/** Waits for conditions. The suite's time limit fails a test whose condition never comes. */
public final class Await {
  private Await() {}

  public static void until(BooleanSupplier condition) throws InterruptedException {
    while (!condition.getAsBoolean()) {
      Thread.sleep(1);
    }
  }

  public static void parked(Thread thread) throws InterruptedException {
    until(() -> thread.getState() == Thread.State.WAITING);
  }

  /** Returns whether the referent goes within a generous number of collections. */
  public static boolean collected(Reference<?> reference) throws InterruptedException {
    for (int attempt = 0; attempt < 200 && !reference.refersTo(null); attempt++) {
      System.gc();
      Thread.sleep(attempt);
    }
    return reference.refersTo(null);
  }

  public static <T> Future<T> onNewThread(Callable<T> body) {
    FutureTask<T> task = new FutureTask<>(body);
    start(task);
    return task;
  }

  /** Returns once the body has begun to wait for something. */
  public static <T> Future<T> blockedOnNewThread(Callable<T> body) throws InterruptedException {
    FutureTask<T> task = new FutureTask<>(body);
    Thread thread = start(task);
    until(() -> task.isDone() || thread.getState() == Thread.State.WAITING);
    return task;
  }

  private static Thread start(Runnable task) {
    Thread thread = new Thread(task);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
