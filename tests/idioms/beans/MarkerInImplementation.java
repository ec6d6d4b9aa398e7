package beans;

import backend.Customer;
import backend.Customers;
import backend.Order;
import dev.proxyc.Async;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;

@Service
public class MarkerInImplementation {
  public interface CustomerService {
    Customer getCustomer(long id);
  }

  @Service
  static class CustomerServiceImpl implements CustomerService {
    @Autowired private Customers client;

    @Override
    public Customer getCustomer(long id) {
      return Async.invoke(client.get(id));
    }
  }

  public record OrderSummary(long id, Customer customer) {}

  @Autowired private CustomerService customerService;

  public List<OrderSummary> run(List<Order> orders) {
    return orders.stream()
        .map(order -> new OrderSummary(order.id(), customerService.getCustomer(order.customerId())))
        .toList();
  }
}
