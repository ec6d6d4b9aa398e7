package containers;

import backend.Catalog;
import backend.Order;
import dev.proxyc.Async;
import java.util.Map;

public class CallersMap {
  private final Catalog catalog;

  public CallersMap(Catalog catalog) {
    this.catalog = catalog;
  }

  public void run(Order order, Map<String, Object> variables) {
    variables.put("orderId", order.id());
    for (Order.Line line : order.lines()) {
      variables.put("product" + line.productId(), Async.invoke(catalog.product(line.productId())));
    }
  }
}
