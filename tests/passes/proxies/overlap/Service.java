import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A remote service, which is not rewritten. A call waits for the others that are expected. */
public final class Service {
  static final AtomicInteger calls = new AtomicInteger();
  static final AtomicInteger peak = new AtomicInteger();
  private static final AtomicInteger running = new AtomicInteger();
  private static volatile CountDownLatch expected;

  private Service() {}

  static void expect(int count) {
    calls.set(0);
    peak.set(0);
    expected = new CountDownLatch(count);
  }

  public static int price(int id) {
    calls.incrementAndGet();
    peak.accumulateAndGet(running.incrementAndGet(), Math::max);
    expected.countDown();
    try {
      expected.await(5, TimeUnit.SECONDS);
      Thread.sleep(Long.getLong("service.millis", 0));
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    } finally {
      running.decrementAndGet();
    }
    if (id < 0) {
      throw new IllegalArgumentException("no item " + id);
    }
    return 10 * id;
  }

  public static String name(int id) {
    return "item" + price(id);
  }
}
