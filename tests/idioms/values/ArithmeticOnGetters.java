package values;

import backend.Catalog;
import backend.Order;
import backend.Product;
import dev.proxyc.Async;

public class ArithmeticOnGetters {
  public record Parcel(double kilograms, int heaviestGrams) {}

  private final Catalog catalog;

  public ArithmeticOnGetters(Catalog catalog) {
    this.catalog = catalog;
  }

  public Parcel run(Order order) {
    long grams = 0;
    int heaviest = 0;
    for (Order.Line line : order.lines()) {
      Product product = Async.invoke(catalog.product(line.productId()));
      grams += (long) product.grams() * line.quantity();
      heaviest = Math.max(heaviest, product.grams());
    }
    return new Parcel(grams / 1000.0, heaviest);
  }
}
