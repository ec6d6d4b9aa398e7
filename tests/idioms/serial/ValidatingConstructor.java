// serial: the constructor's check guards the calls that follow
package serial;

import backend.Pricing;
import dev.proxyc.Async;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

public class ValidatingConstructor {
  public record Offer(long productId, BigDecimal price) {
    public Offer {
      if (price.signum() <= 0) {
        throw new IllegalArgumentException("A price must be positive");
      }
    }
  }

  private final Pricing pricing;

  public ValidatingConstructor(Pricing pricing) {
    this.pricing = pricing;
  }

  public List<Offer> run(List<Long> ids) {
    List<Offer> offers = new ArrayList<>();
    for (Long id : ids) {
      offers.add(new Offer(id, Async.invoke(pricing.price(id))));
    }
    return offers;
  }
}
