package streams;

import backend.Customers;
import dev.proxyc.Async;
import java.util.List;
import java.util.stream.Collectors;

public class JoinedNames {
  private final Customers customers;

  public JoinedNames(Customers customers) {
    this.customers = customers;
  }

  public String run(List<Long> ids) {
    return ids.stream()
        .map(id -> Async.invoke(customers.get(id)).getName())
        .collect(Collectors.joining(", ", "To: ", ""));
  }
}
