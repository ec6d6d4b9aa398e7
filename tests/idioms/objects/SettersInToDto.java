package objects;

import backend.Customer;
import backend.Customers;
import backend.Order;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;

public class SettersInToDto {
  public static class OrderDto {
    private long id;
    private String customerName;

    public long getId() {
      return id;
    }

    public void setId(long id) {
      this.id = id;
    }

    public String getCustomerName() {
      return customerName;
    }

    public void setCustomerName(String customerName) {
      this.customerName = customerName;
    }
  }

  private final Customers customers;

  public SettersInToDto(Customers customers) {
    this.customers = customers;
  }

  public List<OrderDto> run(List<Order> orders) {
    List<OrderDto> result = new ArrayList<>();
    for (Order order : orders) {
      result.add(toDto(order));
    }
    return result;
  }

  private OrderDto toDto(Order order) {
    OrderDto dto = new OrderDto();
    dto.setId(order.id());
    Customer customer = Async.invoke(customers.get(order.customerId()));
    dto.setCustomerName(customer.getName());
    return dto;
  }
}
