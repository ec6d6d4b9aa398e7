package support;

import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.Phaser;

/** The marked calls of the present trial, and the executor that runs them. */
public final class Calls {
  public static final Executor POOL = Calls::start;
  static final ConcurrentLinkedQueue<String> MADE = new ConcurrentLinkedQueue<>();
  static final ConcurrentLinkedQueue<String> FAILED = new ConcurrentLinkedQueue<>();
  private static final Phaser RUNNING = new Phaser(1);

  private Calls() {}

  static void reset() {
    MADE.clear();
    FAILED.clear();
  }

  /** Waits for the calls that nobody has claimed, and for those that they start. */
  static void awaitAll() {
    RUNNING.arriveAndAwaitAdvance();
  }

  private static void start(Runnable call) {
    RUNNING.register();
    Outside.POOL.execute(
        () -> {
          try {
            call.run();
          } finally {
            RUNNING.arriveAndDeregister();
          }
        });
  }
}
