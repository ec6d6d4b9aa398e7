package values;

import backend.Customer;
import backend.Customers;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

public class OptionalOrElse {
  private final Customers customers;

  public OptionalOrElse(Customers customers) {
    this.customers = customers;
  }

  public List<String> run(List<Long> ids) {
    List<String> authors = new ArrayList<>();
    for (Long id : ids) {
      Optional<Customer> customer = Async.invoke(customers.findById(id));
      authors.add(customer.map(Customer::getName).orElse("Deleted user"));
    }
    return authors;
  }
}
