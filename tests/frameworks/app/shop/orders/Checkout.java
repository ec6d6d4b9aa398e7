package shop.orders;

import dev.proxyc.Async;
import dev.proxyc.Lazy;
import java.util.List;
import org.springframework.stereotype.Service;
import shop.billing.Invoices;
import shop.catalog.Wholesaler;

/** Hands pending prices to the methods that frameworks intercept. */
@Service
public class Checkout {
  private final Wholesaler wholesaler;
  private final Ledger ledger;
  private final Invoices invoices;

  public Checkout(Wholesaler wholesaler, Ledger ledger, Invoices invoices) {
    this.wholesaler = wholesaler;
    this.ledger = ledger;
    this.invoices = invoices;
  }

  public int sell(String book, String country) {
    int net = Async.invoke(wholesaler.price(book));
    int percent = Async.invoke(Tax.percent(country));
    return ledger.credit(Tax.added(net, percent));
  }

  public int cashPrice(String book) {
    return Tax.rounded(Async.invoke(wholesaler.price(book)));
  }

  public String takeBack(String book) {
    try {
      ledger.refund(Async.invoke(wholesaler.price(book)));
      return "refunded";
    } catch (SecurityException e) {
      return e.getMessage();
    }
  }

  public String exchange(String book) {
    return new Voucher(Async.invoke(wholesaler.price(book))).toString();
  }

  public String royalties(String book) {
    return ledger.statement(Lazy.invoke(wholesaler.author(book)));
  }

  public String invoice(String book) {
    return invoices.issue(
        Async.invoke(wholesaler.author(book)), Async.invoke(wholesaler.price(book)));
  }

  public Receipt order(List<String> books) {
    Receipt receipt = new Receipt();
    for (String book : books) {
      receipt.add(book.compareTo("M") < 0 ? "A-L" : "M-Z", Async.invoke(wholesaler.price(book)));
    }
    receipt.reserveAs(wholesaler.reserve(books.get(0)));
    return receipt;
  }
}
