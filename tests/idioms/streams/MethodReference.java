package streams;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Asynchronous;
import java.util.Comparator;
import java.util.List;

public class MethodReference {
  private final Catalog catalog;

  public MethodReference(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<Product> run(List<Long> ids) {
    return ids.stream()
        .map(this::load)
        .filter(Product::active)
        .sorted(Comparator.comparing(Product::name).reversed())
        .toList();
  }

  @Asynchronous
  Product load(long id) {
    return catalog.product(id);
  }
}
