package containers;

import backend.Inventory;
import com.google.common.collect.ImmutableMap;
import dev.proxyc.Async;
import java.util.List;
import java.util.concurrent.Executor;

public class GuavaMapBuilder {
  private final Inventory inventory;
  private final Executor pool;

  public GuavaMapBuilder(Inventory inventory, Executor pool) {
    this.inventory = inventory;
    this.pool = pool;
  }

  public ImmutableMap<Long, Integer> run(List<Long> ids) {
    ImmutableMap.Builder<Long, Integer> levels = ImmutableMap.builder();
    for (Long id : ids) {
      levels.put(id, Async.invoke(pool, inventory.stock(id)));
    }
    return levels.buildOrThrow();
  }
}
