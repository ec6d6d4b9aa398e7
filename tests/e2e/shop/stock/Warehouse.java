package shop.stock;

import dev.proxyc.Lazy;
import java.util.ArrayList;
import java.util.List;

/** Hands suspensions to another package. */
public class Warehouse {
  public String order(String name) {
    return Lazy.invoke(fetch(name));
  }

  public List<String> orderAll(String... names) {
    List<String> goods = new ArrayList<>();
    for (String name : names) {
      goods.add(order(name));
    }
    return goods;
  }

  private static String fetch(String name) {
    System.out.println("fetch " + name);
    return name;
  }
}
