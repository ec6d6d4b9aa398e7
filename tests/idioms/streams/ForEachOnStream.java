package streams;

import backend.Customer;
import backend.Customers;
import backend.Order;
import dev.proxyc.Async;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

public class ForEachOnStream {
  private final Customers customers;

  public ForEachOnStream(Customers customers) {
    this.customers = customers;
  }

  public Map<Long, String> run(List<Order> orders) {
    Map<Long, String> emails = new HashMap<>();
    orders.stream()
        .filter(order -> "OPEN".equals(order.status()))
        .forEach(
            order -> {
              Customer customer = Async.invoke(customers.get(order.customerId()));
              emails.put(order.id(), customer.getEmail());
            });
    return emails;
  }
}
