package backend;

import java.util.Optional;

public class Customers {
  private static final long DELETED = 3;

  private final Network network;

  Customers(Network network) {
    this.network = network;
  }

  public Customer get(long id) {
    network.roundTrip();
    Customer customer = new Customer();
    customer.setId(id);
    customer.setName("Customer " + id);
    customer.setEmail("customer" + id + "@example.com");
    return customer;
  }

  public Customer managerOf(long id) {
    return get(id + 100);
  }

  public Optional<Customer> findById(long id) {
    Customer customer = get(id);
    return id == DELETED ? Optional.empty() : Optional.of(customer);
  }
}
