package surroundings;

import backend.Inventory;
import dev.proxyc.Async;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

public class LoopInTryCatch {
  public record StockLevel(long productId, int units) {}

  private static final Logger log = LoggerFactory.getLogger(LoopInTryCatch.class);

  private final Inventory inventory;

  public LoopInTryCatch(Inventory inventory) {
    this.inventory = inventory;
  }

  public List<StockLevel> run(List<Long> ids) {
    try {
      List<StockLevel> levels = new ArrayList<>();
      for (Long id : ids) {
        levels.add(new StockLevel(id, Async.invoke(inventory.stock(id))));
      }
      return levels;
    } catch (UncheckedIOException e) {
      log.warn("The inventory is down", e);
      return Collections.emptyList();
    }
  }
}
