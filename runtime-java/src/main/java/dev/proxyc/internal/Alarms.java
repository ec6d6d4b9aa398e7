package dev.proxyc.internal;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Runs actions after a delay, on threads that exist only while they are needed. */
final class Alarms {
  private static final ScheduledThreadPoolExecutor CLOCK = newClock();

  /**
   * An action may run the program's callbacks, which must not hold up the clock. Nor may it wait
   * behind the program's calls in the default executor, which it may be there to cancel.
   */
  private static final Pool ACTIONS = new GrowingPool();

  private Alarms() {}

  /** Cancelling the result lets go of the action. */
  static Future<?> after(long nanos, Runnable action) {
    return CLOCK.schedule(
        () -> ACTIONS.execute(action::run, Exit.ABANDONS), nanos, TimeUnit.NANOSECONDS);
  }

  private static ScheduledThreadPoolExecutor newClock() {
    ScheduledThreadPoolExecutor clock =
        new ScheduledThreadPoolExecutor(
            1, worker -> Threads.daemon("proxyc-alarms", () -> keepTime(worker)));
    clock.setRemoveOnCancelPolicy(true);
    clock.setKeepAliveTime(1, TimeUnit.SECONDS);
    clock.allowCoreThreadTimeOut(true);
    return clock;
  }

  /** A frame by which {@link Rest} tells this thread from one of the program's schedulers. */
  private static void keepTime(Runnable worker) {
    worker.run();
  }
}
