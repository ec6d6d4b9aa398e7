package streams;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

public class SplitOverHelpers {
  private final Catalog catalog;

  public SplitOverHelpers(Catalog catalog) {
    this.catalog = catalog;
  }

  public Map<String, Long> run(List<Long> ids) {
    return countByCategory(onSale(products(ids)));
  }

  private Stream<Product> products(Collection<Long> ids) {
    return ids.stream().map(id -> Async.invoke(catalog.product(id)));
  }

  private static Stream<Product> onSale(Stream<Product> products) {
    return products.filter(Product::active);
  }

  private static Map<String, Long> countByCategory(Stream<Product> products) {
    return products.collect(Collectors.groupingBy(Product::category, Collectors.counting()));
  }
}
