package drivers;

import static drivers.FakeWholesaler.BOOKS;
import static drivers.Steps.show;

import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import shop.archive.PriceHistory;
import shop.billing.Invoices;
import shop.orders.Checkout;
import shop.orders.Ledger;
import shop.orders.Receipt;

public final class UnderJackson {
  private static final String HISTORY =
      """
      {"Emma": {"samples": [{"cents": "950"}, {"cents": 1020}]}}
      """;

  private UnderJackson() {}

  public static void main(String[] args) {
    FakeWholesaler wholesaler = new FakeWholesaler();
    Checkout checkout = new Checkout(wholesaler, new Ledger(), new Invoices());
    ObjectMapper mapper =
        JsonMapper.builder().enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY).build();
    show("written", () -> mapper.writeValueAsString(checkout.order(BOOKS)));
    show(
        "read back",
        () -> mapper.convertValue(checkout.order(BOOKS), Receipt.class).getPricesByShelf());
    show(
        "a record and a creator",
        () -> {
          String json = mapper.writeValueAsString(PriceHistory.listing("Ulysses", wholesaler));
          return json + " " + mapper.readValue(json, PriceHistory.Listing.class).rating();
        });
    show("never saved", () -> PriceHistory.sample("Emma", wholesaler));
    show("by a generic signature", () -> PriceHistory.review(HISTORY));
  }
}
