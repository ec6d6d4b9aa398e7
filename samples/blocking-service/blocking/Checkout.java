package blocking;

import java.util.ArrayList;
import java.util.List;
import service.BlockingService;
import service.Request;
import service.Response;
import service.ServiceException;

/** Prices a basket, with one request for each item. */
public final class Checkout {
  private final BlockingService prices;

  public Checkout(BlockingService prices) {
    this.prices = prices;
  }

  public String receipt(List<String> basket) throws ServiceException {
    List<Response> quotes = new ArrayList<>();
    for (String item : basket) {
      quotes.add(quote(item));
    }
    return format(quotes);
  }

  private Response quote(String item) throws ServiceException {
    return prices.serve(new Request(item));
  }

  private static String format(List<Response> quotes) {
    StringBuilder receipt = new StringBuilder();
    int total = 0;
    for (Response quote : quotes) {
      receipt.append(quote.item()).append(' ').append(quote.cents()).append(", ");
      total += quote.cents();
    }
    return receipt + "total " + total;
  }
}
