package dev.proxyc.testing;

import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;

/** A call that waits until it is interrupted, and then takes a moment to end. */
public final class Sleeper implements Callable<Object> {
  private final CountDownLatch begun = new CountDownLatch(1);
  private final Exception whenInterrupted;
  private volatile boolean ended;

  public Sleeper() {
    this(null);
  }

  /** Makes one that throws this exception in place of the InterruptedException. */
  public Sleeper(Exception whenInterrupted) {
    this.whenInterrupted = whenInterrupted;
  }

  @Override
  public Object call() throws Exception {
    begun.countDown();
    try {
      new CountDownLatch(1).await();
      return null;
    } catch (InterruptedException interrupt) {
      Thread.sleep(30);
      ended = true;
      throw whenInterrupted == null ? interrupt : whenInterrupted;
    }
  }

  public void awaitBegin() throws InterruptedException {
    begun.await();
  }

  public boolean hasEnded() {
    return ended;
  }
}
