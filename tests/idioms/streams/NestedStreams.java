package streams;

import backend.Catalog;
import backend.Order;
import backend.Product;
import dev.proxyc.Async;
import java.util.List;

public class NestedStreams {
  public record OrderView(long id, List<Product> products) {}

  private final Catalog catalog;

  public NestedStreams(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<OrderView> run(List<Order> orders) {
    return orders.stream()
        .map(
            order ->
                new OrderView(
                    order.id(),
                    order.lines().stream()
                        .map(line -> Async.invoke(catalog.product(line.productId())))
                        .toList()))
        .toList();
  }
}
