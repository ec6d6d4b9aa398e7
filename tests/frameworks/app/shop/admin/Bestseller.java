package shop.admin;

import javax.management.ConstructorParameters;

/** JMX turns it into composite data by its getters, and back by its constructor. */
public final class Bestseller {
  private final String author;
  private final int cents;

  @ConstructorParameters({"author", "cents"})
  public Bestseller(String author, int cents) {
    this.author = author;
    this.cents = cents;
  }

  public String getAuthor() {
    return author;
  }

  public int getCents() {
    return cents;
  }
}
