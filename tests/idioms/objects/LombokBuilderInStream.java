package objects;

import backend.Catalog;
import backend.Order;
import backend.Pricing;
import backend.Product;
import dev.proxyc.Async;
import java.math.BigDecimal;
import java.util.List;
import lombok.Builder;
import lombok.RequiredArgsConstructor;
import lombok.Value;

@RequiredArgsConstructor
public class LombokBuilderInStream {
  @Value
  @Builder
  public static class LineResponse {
    String productName;
    BigDecimal unitPrice;
    int quantity;
  }

  private final Catalog catalog;
  private final Pricing pricing;

  public List<LineResponse> run(Order order) {
    return order.lines().stream().map(this::toResponse).toList();
  }

  private LineResponse toResponse(Order.Line line) {
    Product product = Async.invoke(catalog.product(line.productId()));
    BigDecimal price = Async.invoke(pricing.price(line.productId()));
    return LineResponse.builder()
        .productName(product.name())
        .unitPrice(price)
        .quantity(line.quantity())
        .build();
  }
}
