// serial: the test of each result decides whether the next call is made
package serial;

import backend.Inventory;
import backend.Order;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;

public class TestOfResult {
  private final Inventory inventory;

  public TestOfResult(Inventory inventory) {
    this.inventory = inventory;
  }

  public List<Long> run(Order order) {
    List<Long> reserved = new ArrayList<>();
    for (Order.Line line : order.lines()) {
      int stock = Async.invoke(inventory.stock(line.productId()));
      if (stock < line.quantity()) {
        throw new IllegalStateException("Out of stock: " + line.productId());
      }
      reserved.add(line.productId());
    }
    return reserved;
  }
}
