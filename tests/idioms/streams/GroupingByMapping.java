package streams;

import backend.Customer;
import backend.Customers;
import backend.Order;
import dev.proxyc.Async;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

public class GroupingByMapping {
  private final Customers customers;

  public GroupingByMapping(Customers customers) {
    this.customers = customers;
  }

  public Map<String, List<Customer>> run(List<Order> orders) {
    return orders.stream()
        .collect(
            Collectors.groupingBy(
                Order::status,
                Collectors.mapping(
                    order -> Async.invoke(customers.get(order.customerId())),
                    Collectors.toList())));
  }
}
