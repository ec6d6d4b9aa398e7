package shop.admin;

import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import shop.catalog.Wholesaler;

public final class Sales implements SalesMXBean {
  private final List<Integer> prices = new ArrayList<>();
  private Bestseller bestseller;

  public String note(String book, Wholesaler wholesaler) {
    int cents = Async.invoke(wholesaler.price(book));
    String author = Async.invoke(wholesaler.author(book));
    prices.add(cents);
    String headline = headline(author);
    bestseller = new Bestseller(author, cents);
    return headline;
  }

  @Override
  public List<Integer> getPrices() {
    return prices;
  }

  @Override
  public Bestseller getBestseller() {
    return bestseller;
  }
}
