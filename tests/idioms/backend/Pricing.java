package backend;

import java.math.BigDecimal;

public interface Pricing {
  BigDecimal price(long productId);
}
