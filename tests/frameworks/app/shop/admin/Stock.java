package shop.admin;

import dev.proxyc.Async;
import shop.catalog.Wholesaler;

public class Stock implements StockMBean {
  private int copies;

  public Stock(int copies) {
    this.copies = copies;
  }

  /** The shop keeps a copy for each star. */
  public static Stock of(String book, Wholesaler wholesaler) {
    return new Stock(Async.invoke(wholesaler.stars(book)));
  }

  public int worthOf(String book, Wholesaler wholesaler) {
    return worth(Async.invoke(wholesaler.price(book)));
  }

  @Override
  public int getCopies() {
    return copies;
  }

  @Override
  public void setCopies(int copies) {
    this.copies = copies;
  }
}
