import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Makes a deferred call as late as its claim allows. This class is not rewritten. */
public final class Late {
  private static final Thread MAIN = Thread.currentThread();
  private static volatile Semaphore gone = new Semaphore(0);
  private static volatile long millis;

  private Late() {}

  /** A cure waits for its call before it goes on, so the call must not wait long for that. */
  public static void begin(boolean isCure) {
    gone = new Semaphore(0);
    millis = isCure ? 50 : 30_000;
  }

  public static void await() {
    try {
      if (Thread.currentThread() != MAIN) {
        gone.tryAcquire(millis, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  public static void goOn() {
    gone.release(100);
  }
}
