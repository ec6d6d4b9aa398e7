package backend;

import java.util.List;

public class Catalog {
  private static final int PAGES = 3;

  /** Refuses to answer once it is closed. */
  public final class Session implements AutoCloseable {
    private volatile boolean isClosed;

    public Product product(long id) {
      Product product = Catalog.this.product(id);
      if (isClosed) {
        throw new IllegalStateException("the session is closed");
      }
      return product;
    }

    @Override
    public void close() {
      isClosed = true;
    }
  }

  private final Network network;

  Catalog(Network network) {
    this.network = network;
  }

  public Product product(long id) {
    network.roundTrip();
    return stored(id);
  }

  public Product recommendFor(Customer customer) {
    return product(customer.getId() + 10);
  }

  public Page page(int number) {
    network.roundTrip();
    return new Page(List.of(stored(2L * number - 1), stored(2L * number)), number < PAGES);
  }

  public Session openSession() {
    return new Session();
  }

  private static Product stored(long id) {
    return new Product(id, "Product " + id, id % 2 == 0 ? "tea" : "books", 150 * (int) id, id != 3);
  }
}
