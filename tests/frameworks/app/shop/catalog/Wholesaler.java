package shop.catalog;

import dev.proxyc.Asynchronous;

/** A remote service, whose every call is slow. */
public interface Wholesaler {
  /** In cents. Throws {@link IllegalArgumentException} for a book that is out of print. */
  int price(String book);

  String author(String book);

  boolean hasInStock(String book);

  byte stars(String book);

  @Asynchronous
  String reserve(String book);
}
