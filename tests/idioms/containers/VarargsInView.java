package containers;

import backend.Customer;
import backend.Customers;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

public class VarargsInView {
  private final Customers customers;

  public VarargsInView(Customers customers) {
    this.customers = customers;
  }

  public List<Customer> run(long senderId, List<Long> copiedIds) {
    List<Customer> people =
        new ArrayList<>(
            Arrays.asList(
                Async.invoke(customers.get(senderId)),
                Async.invoke(customers.managerOf(senderId))));
    for (Long id : copiedIds) {
      people.add(Async.invoke(customers.get(id)));
    }
    return Collections.unmodifiableList(people);
  }
}
