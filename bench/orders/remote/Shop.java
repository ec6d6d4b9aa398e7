package remote;

import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A remote service, never rewritten. Each call sleeps for the same time. */
public final class Shop {
  public record Customer(long id, String name) {}

  public record Product(long id, String name) {}

  public record Review(int stars) {}

  private final int delayMillis;
  private final AtomicInteger calls = new AtomicInteger();

  Shop(int delayMillis) {
    this.delayMillis = delayMillis;
  }

  public Customer customer(long id) {
    roundTrip();
    return new Customer(id, "Customer " + id);
  }

  public Product product(long id) {
    roundTrip();
    return new Product(id, "Product " + id);
  }

  public Product recommendFor(Customer customer) {
    return product(customer.id() + 100);
  }

  public int stock(long productId) {
    roundTrip();
    return 10 * (int) productId;
  }

  public BigDecimal price(long productId) {
    roundTrip();
    return BigDecimal.valueOf(199 * productId, 2);
  }

  public List<Review> reviews(long productId) {
    roundTrip();
    return List.of(new Review(5), new Review(1 + (int) productId % 5));
  }

  int calls() {
    return calls.get();
  }

  private void roundTrip() {
    calls.incrementAndGet();
    try {
      Thread.sleep(delayMillis);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}
