package shop.billing;

import dev.proxyc.Lazy;
import org.springframework.stereotype.Component;

/** No method here has an annotation, so an aspect can only choose them by name. */
@Component
public class Invoices {
  private int issued;

  public String issue(String author, int cents) {
    return heading(++issued, author) + " " + amount(Lazy.invoke(Math.abs(cents)));
  }

  private String heading(int number, String author) {
    return "#" + number + " " + author;
  }

  static String amount(int cents) {
    return cents / 100 + "." + cents % 100;
  }
}
