package streams;

import backend.Customer;
import backend.Customers;
import backend.Order;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;

public class ForEachOnList {
  private final Customers customers;

  public ForEachOnList(Customers customers) {
    this.customers = customers;
  }

  public List<Customer> run(List<Order> orders) {
    List<Customer> buyers = new ArrayList<>();
    orders.forEach(order -> buyers.add(Async.invoke(customers.get(order.customerId()))));
    return buyers;
  }
}
