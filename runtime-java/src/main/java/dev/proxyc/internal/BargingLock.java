package dev.proxyc.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/**
 * A lock whose waiters do not depend on one another. Releasing a plain lock wakes only the first,
 * and that may be a virtual thread that gets no carrier until the second has initialised a class.
 */
final class BargingLock extends ReentrantLock {
  private static final long serialVersionUID = 1L;
  private static final long RETRY_MILLIS = 20;

  @Override
  public void lock() {
    boolean interrupted = false;
    for (boolean locked = tryLock(); !locked; ) {
      try {
        locked = tryLock(RETRY_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException meantForTheCaller) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
