// serial: an unmarked call with unknown effects follows the use of each result
package serial;

import backend.Audit;
import backend.Customer;
import backend.Customers;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;

public class UnmarkedCallBetween {
  private final Customers customers;
  private final Audit audit;

  public UnmarkedCallBetween(Customers customers, Audit audit) {
    this.customers = customers;
    this.audit = audit;
  }

  public List<String> run(List<Long> ids) {
    List<String> emails = new ArrayList<>();
    for (Long id : ids) {
      Customer customer = Async.invoke(customers.get(id));
      emails.add(customer.getEmail());
      audit.recordAccess(id);
    }
    return emails;
  }
}
