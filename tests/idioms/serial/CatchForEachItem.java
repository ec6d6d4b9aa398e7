// serial: each result is used inside a try that ends before the next call
package serial;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

public class CatchForEachItem {
  private final Catalog catalog;

  public CatchForEachItem(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<String> run(List<Long> ids) {
    List<String> names = new ArrayList<>();
    for (Long id : ids) {
      try {
        Product product = Async.invoke(catalog.product(id));
        names.add(product.name());
      } catch (UncheckedIOException e) {
        names.add("Unavailable");
      }
    }
    return names;
  }
}
