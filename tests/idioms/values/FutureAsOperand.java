// waves: 4 4
package values;

import backend.Catalog;
import backend.Customer;
import backend.Customers;
import backend.Product;
import dev.proxyc.Async;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

public class FutureAsOperand {
  private final Customers customers;
  private final Catalog catalog;

  public FutureAsOperand(Customers customers, Catalog catalog) {
    this.customers = customers;
    this.catalog = catalog;
  }

  public Map<Long, Product> run(List<Long> ids) {
    Map<Long, Product> offers = new LinkedHashMap<>();
    for (Long id : ids) {
      Customer customer = Async.invoke(customers.get(id));
      offers.put(id, Async.invoke(catalog.recommendFor(customer)));
    }
    return offers;
  }
}
