package surroundings;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public class LoopInResource {
  private final Catalog catalog;

  public LoopInResource(Catalog catalog) {
    this.catalog = catalog;
  }

  public Map<Long, String> run(List<Long> ids) {
    Map<Long, String> names = new HashMap<>();
    try (Catalog.Session session = catalog.openSession()) {
      for (Long id : ids) {
        Product product = Async.invoke(session.product(id));
        names.put(id, product.name());
      }
    }
    return names;
  }
}
