package containers;

import backend.Catalog;
import backend.Order;
import backend.Product;
import dev.proxyc.Async;
import java.util.HashSet;
import java.util.Set;

public class SetThenCopyOf {
  private final Catalog catalog;

  public SetThenCopyOf(Catalog catalog) {
    this.catalog = catalog;
  }

  public Set<String> run(Order order) {
    Set<String> categories = new HashSet<>();
    for (Order.Line line : order.lines()) {
      Product product = Async.invoke(catalog.product(line.productId()));
      categories.add(product.category());
    }
    return Set.copyOf(categories);
  }
}
