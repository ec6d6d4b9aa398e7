package values;

import backend.Pricing;
import dev.proxyc.Async;
import java.math.BigDecimal;
import java.util.Map;

public class BigDecimalTotal {
  private final Pricing pricing;

  public BigDecimalTotal(Pricing pricing) {
    this.pricing = pricing;
  }

  public BigDecimal run(Map<Long, Integer> cart) {
    BigDecimal total = BigDecimal.ZERO;
    for (Map.Entry<Long, Integer> entry : cart.entrySet()) {
      BigDecimal price = Async.invoke(pricing.price(entry.getKey()));
      total = total.add(price.multiply(BigDecimal.valueOf(entry.getValue())));
    }
    return total;
  }
}
