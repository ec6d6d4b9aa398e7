// serial: a log line prints each result before the next call
package serial;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import lombok.extern.slf4j.Slf4j;

@Slf4j
public class LogOfResult {
  private final Catalog catalog;

  public LogOfResult(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<Product> run(List<Long> ids) {
    List<Product> products = new ArrayList<>();
    for (Long id : ids) {
      Product product = Async.invoke(catalog.product(id));
      log.info("Loaded {}", product);
      products.add(product);
    }
    return products;
  }
}
