package drivers;

import static drivers.FakeWholesaler.BOOKS;
import static drivers.Steps.show;

import shop.billing.Invoices;
import shop.catalog.Catalog;
import shop.orders.Checkout;
import shop.orders.Ledger;
import shop.shipping.Dispatch;
import shop.shipping.Post;

/** A day in the shop. Other drivers repeat it with objects that their framework has made. */
public final class Tour {
  private Tour() {}

  public static void main(String[] args) {
    FakeWholesaler wholesaler = new FakeWholesaler();
    browse(wholesaler, new Catalog(wholesaler));
    buy(new Checkout(wholesaler, new Ledger(), new Invoices()));
    ship(wholesaler, Dispatch.connect(() -> wholesaler, Post::new));
  }

  static void browse(FakeWholesaler wholesaler, Catalog catalog) {
    wholesaler.showOverlapping("through a list", 3, () -> catalog.total(BOOKS));
    wholesaler.showOverlapping("through a map", 3, () -> catalog.authors(BOOKS));
    wholesaler.showOverlapping("through arrays", 6, () -> catalog.shelf(BOOKS));
    wholesaler.showOverlapping("through twins", 2, () -> catalog.saving("Emma", "Beloved"));
    wholesaler.showOverlapping("through guards", 2, () -> catalog.bundle("Emma", "Ulysses", true));
    wholesaler.showOverlapping("through fields", 3, () -> catalog.dearest(BOOKS));
    show("quote", () -> catalog.quote("Emma"));
    show("failed quote", () -> catalog.quote("Cardenio"));
  }

  static void buy(Checkout checkout) {
    show("sale", () -> checkout.sell("Ulysses", "DE"));
    show("cash price", () -> checkout.cashPrice("Emma"));
    show("return", () -> checkout.takeBack("Emma"));
    show("exchange", () -> checkout.exchange("Beloved"));
    show("royalties", () -> checkout.royalties("Ulysses"));
    show("invoice", () -> checkout.invoice("Beloved"));
    show("order", () -> checkout.order(BOOKS).getPricesByShelf());
  }

  static void ship(FakeWholesaler wholesaler, Dispatch dispatch) {
    wholesaler.showOverlapping("by annotation", 3, () -> dispatch.reserve(BOOKS));
    show("parcel", () -> dispatch.ship("Emma"));
    show("samples", () -> dispatch.shipSamples("Emma"));
  }
}
