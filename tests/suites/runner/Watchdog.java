import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/** Ends the JVM when a test takes too long, since a spinning thread ignores interrupts. */
final class Watchdog {
  private record Step(String name, long startNanos, Thread thread) {}

  private volatile Step current = new Step("start", System.nanoTime(), Thread.currentThread());

  private Watchdog() {}

  static Watchdog start(Duration limit, Journal journal) {
    Watchdog watchdog = new Watchdog();
    Thread thread = new Thread(() -> watchdog.watch(limit, journal), "watchdog");
    thread.setDaemon(true);
    thread.start();
    return watchdog;
  }

  /** Restarts the clock, which from now on counts against this name. */
  void progress(String name) {
    current = new Step(name, System.nanoTime(), Thread.currentThread());
  }

  private void watch(Duration limit, Journal journal) {
    Step step = current;
    while (System.nanoTime() - step.startNanos() < limit.toNanos()) {
      LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
      step = current;
    }
    TimeoutException where = new TimeoutException("after " + limit.toSeconds() + " s");
    where.setStackTrace(step.thread().getStackTrace());
    journal.test(step.name(), "stopped", where);
    Runtime.getRuntime().halt(1);
  }
}
