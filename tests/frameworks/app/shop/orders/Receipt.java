package shop.orders;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the shop's clients turn into JSON, by its fields or by its getters. */
public class Receipt {
  private final Map<String, List<Integer>> pricesByShelf = new TreeMap<>();
  private String reservation;

  void add(String shelf, int cents) {
    List<Integer> prices = pricesByShelf.get(shelf);
    if (prices == null) {
      prices = new ArrayList<>();
      pricesByShelf.put(shelf, prices);
    }
    prices.add(cents);
  }

  void reserveAs(String reservation) {
    this.reservation = reservation;
  }

  public Map<String, List<Integer>> getPricesByShelf() {
    return pricesByShelf;
  }

  public String getReservation() {
    return reservation;
  }
}
