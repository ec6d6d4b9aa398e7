package drivers;

import static drivers.FakeWholesaler.BOOKS;
import static drivers.Steps.show;

import com.google.gson.Gson;
import shop.archive.Wishlist;
import shop.billing.Invoices;
import shop.orders.Checkout;
import shop.orders.Ledger;
import shop.orders.Receipt;

public final class UnderGson {
  private static final String WISHES =
      """
      [{"book": "Emma", "stars": 1, "limit": {"cents": 1200}},
       {"book": "Beloved", "stars": 2, "limit": {"cents": 900}}]
      """;

  private UnderGson() {}

  public static void main(String[] args) {
    FakeWholesaler wholesaler = new FakeWholesaler();
    Checkout checkout = new Checkout(wholesaler, new Ledger(), new Invoices());
    Gson gson = new Gson();
    show("written", () -> gson.toJson(checkout.order(BOOKS)));
    show(
        "read back",
        () -> gson.fromJson(gson.toJson(checkout.order(BOOKS)), Receipt.class).getPricesByShelf());
    show("never saved", () -> Wishlist.suggest("Ulysses", wholesaler));
    show("by a type token", () -> Wishlist.review(WISHES));
  }
}
