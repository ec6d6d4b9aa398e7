package drivers;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import shop.catalog.Wholesaler;

/** A wholesaler that can refuse to answer one call until several have been made. */
final class FakeWholesaler implements Wholesaler {
  static final List<String> BOOKS = List.of("Emma", "Ulysses", "Beloved");
  private static final List<String> AUTHORS = List.of("Austen", "Joyce", "Morrison");

  /** How long a call waits for the others. Unset for serial code, where none would come. */
  private static final Long PATIENCE_SECONDS = Long.getLong("overlap.patience");

  private volatile CountDownLatch missing = new CountDownLatch(0);

  /** Shows a step that ends only if no result is claimed before all its calls have started. */
  void showOverlapping(String name, int calls, Callable<?> step) {
    missing = new CountDownLatch(PATIENCE_SECONDS == null ? 0 : calls);
    Steps.show(name, step);
    missing = new CountDownLatch(0);
  }

  @Override
  public int price(String book) {
    return 1099 + 412 * find(book);
  }

  @Override
  public String author(String book) {
    return AUTHORS.get(find(book));
  }

  @Override
  public boolean hasInStock(String book) {
    return find(book) != 1;
  }

  @Override
  public byte stars(String book) {
    return (byte) (3 + find(book));
  }

  @Override
  public String reserve(String book) {
    return "R" + find(book);
  }

  private int find(String book) {
    awaitOtherCalls();
    if (!BOOKS.contains(book)) {
      throw new IllegalArgumentException(book + " is out of print");
    }
    return BOOKS.indexOf(book);
  }

  private void awaitOtherCalls() {
    CountDownLatch others = missing;
    others.countDown();
    try {
      if (others.getCount() > 0 && !others.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        throw new IllegalStateException("the calls did not overlap");
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
