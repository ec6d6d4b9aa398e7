package surroundings;

import backend.Pricing;
import dev.proxyc.Async;
import io.micrometer.core.instrument.MeterRegistry;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

public class MetricsBetweenCalls {
  public record Quote(long productId, BigDecimal price) {}

  private final Pricing pricing;
  private final MeterRegistry registry;

  public MetricsBetweenCalls(Pricing pricing, MeterRegistry registry) {
    this.pricing = pricing;
    this.registry = registry;
  }

  public List<Quote> run(List<Long> ids) {
    List<Quote> quotes = new ArrayList<>(ids.size());
    for (int i = 0; i < ids.size(); i++) {
      long id = ids.get(i);
      quotes.add(new Quote(id, Async.invoke(pricing.price(id))));
      registry.counter("quotes.requested", "channel", "web").increment();
    }
    return quotes;
  }
}
