package streams;

import backend.Inventory;
import dev.proxyc.Async;
import java.util.List;

public class MapToIntSum {
  private final Inventory inventory;

  public MapToIntSum(Inventory inventory) {
    this.inventory = inventory;
  }

  public int run(List<Long> ids) {
    return ids.stream().mapToInt(id -> Async.invoke(inventory.stock(id))).sum();
  }
}
