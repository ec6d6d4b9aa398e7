package beans;

import backend.Catalog;
import backend.Customers;
import backend.Order;
import backend.Product;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;

@Service
public class JacksonPayload {
  private final Customers customers;
  private final Catalog catalog;
  private final ObjectMapper mapper;

  public JacksonPayload(Customers customers, Catalog catalog, ObjectMapper mapper) {
    this.customers = customers;
    this.catalog = catalog;
    this.mapper = mapper;
  }

  public String run(Order order) throws JsonProcessingException {
    Map<String, Object> payload = new LinkedHashMap<>();
    payload.put("event", "order.created");
    payload.put("customer", Async.invoke(customers.get(order.customerId())));
    List<Product> products = new ArrayList<>();
    for (Order.Line line : order.lines()) {
      products.add(Async.invoke(catalog.product(line.productId())));
    }
    payload.put("products", products);
    return mapper.writeValueAsString(payload);
  }
}
