package streams;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

public class ForEachOnMap {
  public record CartItem(Product product, int quantity) {}

  private final Catalog catalog;

  public ForEachOnMap(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<CartItem> run(Map<Long, Integer> cart) {
    List<CartItem> items = new ArrayList<>();
    cart.forEach(
        (productId, quantity) -> {
          Product product = Async.invoke(catalog.product(productId));
          items.add(new CartItem(product, quantity));
        });
    return items;
  }
}
