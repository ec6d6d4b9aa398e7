package containers;

import backend.Catalog;
import backend.Inventory;
import backend.Pricing;
import dev.proxyc.Async;
import java.util.Map;

public class MapOf {
  private final Catalog catalog;
  private final Pricing pricing;
  private final Inventory inventory;

  public MapOf(Catalog catalog, Pricing pricing, Inventory inventory) {
    this.catalog = catalog;
    this.pricing = pricing;
    this.inventory = inventory;
  }

  public Map<String, Object> run(long id) {
    return Map.of(
        "product",
        Async.invoke(catalog.product(id)),
        "price",
        Async.invoke(pricing.price(id)),
        "stock",
        Async.invoke(inventory.stock(id)));
  }
}
