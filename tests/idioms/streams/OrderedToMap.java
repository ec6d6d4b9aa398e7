package streams;

import backend.Pricing;
import dev.proxyc.Async;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

public class OrderedToMap {
  private final Pricing pricing;

  public OrderedToMap(Pricing pricing) {
    this.pricing = pricing;
  }

  public Map<Long, BigDecimal> run(List<Long> ids) {
    return ids.stream()
        .collect(
            Collectors.toMap(
                Function.identity(),
                id -> Async.invoke(pricing.price(id)),
                (first, second) -> first,
                LinkedHashMap::new));
  }
}
