package shop.shipping;

import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import shop.catalog.Wholesaler;

/** It has no annotation. Spring and Mockito choose its constructor because it is the only one. */
public class Dispatch {
  private final Wholesaler wholesaler;
  private final Courier courier;

  public Dispatch(Wholesaler wholesaler, Courier courier) {
    this.wholesaler = wholesaler;
    this.courier = courier;
  }

  public static Dispatch connect(Supplier<Wholesaler> wholesaler, Supplier<Courier> courier) {
    return new Dispatch(Async.invoke(wholesaler.get()), Lazy.invoke(courier.get()));
  }

  public List<String> reserve(List<String> books) {
    List<String> reservations = new ArrayList<>();
    for (String book : books) {
      reservations.add(wholesaler.reserve(book));
    }
    return reservations;
  }

  public String ship(String book) {
    Label label = new Label(wholesaler.reserve(book), 1);
    return courier.sendInsured(label.text(), Async.invoke(wholesaler.price(book)));
  }

  public String shipSamples(String book) {
    Label label = Async.invoke(new Label(book, 5));
    return courier.send(label.text());
  }
}
