package shop.admin;

import java.util.List;

public interface SalesMXBean {
  List<Integer> getPrices();

  Bestseller getBestseller();

  default String headline(String author) {
    return shout(author) + " sold " + getPrices().size();
  }

  static String shout(String text) {
    return text + "!";
  }
}
