package support;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;

/** Counts the pure calls of a trial by where they ran. prefetch/tally.py reads its lines. */
public final class Tally {
  private static final AtomicInteger IN_PLACE = new AtomicInteger();
  private static final AtomicInteger EARLY = new AtomicInteger();
  private static final AtomicInteger BULK_CALLS = new AtomicInteger();
  private static final AtomicInteger BULK_KEYS = new AtomicInteger();

  /** The program's own thread, except while that stands in for a worker. */
  private static volatile Thread caller;

  /** Counts by its filter. To proxyc, a log is no memory that two calls would share. */
  private static final Logger CALLS = Logger.getAnonymousLogger();

  static {
    CALLS.setFilter(
        entry -> {
          (Thread.currentThread() == caller ? IN_PLACE : EARLY).incrementAndGet();
          return false;
        });
  }

  private Tally() {}

  public static void begin() {
    caller = Thread.currentThread();
  }

  public static void countBulkCall(int keys) {
    BULK_CALLS.incrementAndGet();
    BULK_KEYS.addAndGet(keys);
  }

  public static void print() {
    StringBuilder line = new StringBuilder("tally:");
    for (AtomicInteger count : new AtomicInteger[] {IN_PLACE, EARLY, BULK_CALLS, BULK_KEYS}) {
      line.append(' ').append(count.getAndSet(0));
    }
    Trace.print(line.toString());
  }

  static void countCall() {
    CALLS.info("call");
  }

  static void runAsWorker(Runnable call) {
    if (Thread.currentThread() != caller) {
      call.run();
      return;
    }
    caller = null;
    try {
      call.run();
    } finally {
      begin();
    }
  }
}
