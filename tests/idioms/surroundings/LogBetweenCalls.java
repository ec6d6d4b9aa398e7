package surroundings;

import backend.Customer;
import backend.Customers;
import backend.Order;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import lombok.extern.slf4j.Slf4j;

@Slf4j
public class LogBetweenCalls {
  public record Recipient(long orderId, String email) {}

  private final Customers customers;

  public LogBetweenCalls(Customers customers) {
    this.customers = customers;
  }

  public List<Recipient> run(List<Order> orders) {
    log.info("Resolving the recipients of {} orders", orders.size());
    List<Recipient> recipients = new ArrayList<>();
    for (Order order : orders) {
      log.debug("Looking up customer {} of order {}", order.customerId(), order.id());
      Customer customer = Async.invoke(customers.get(order.customerId()));
      recipients.add(new Recipient(order.id(), customer.getEmail()));
    }
    return recipients;
  }
}
