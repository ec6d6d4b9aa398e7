package shop;

import java.util.List;
import shop.stock.Warehouse;

/** Orders goods, and prints what happens in order. */
public final class Main {
  static String lastOrder;

  private Main() {}

  public static void main(String[] args) {
    Warehouse warehouse = new Warehouse();
    String tea = warehouse.order("tea");
    List<String> rest = warehouse.orderAll("jam", "oil");
    System.out.println(Banner.text());
    System.out.println(tea.length() + tea.indexOf('a'));
    lastOrder = rest.get(1);
    System.out.println(lastOrder);
  }
}
