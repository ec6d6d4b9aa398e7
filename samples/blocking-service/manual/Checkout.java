package manual;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import service.BlockingService;
import service.Request;
import service.Response;
import service.ServiceException;

/** Prices a basket, with one request for each item. */
public final class Checkout {
  private final NonBlockingService prices;

  public Checkout(BlockingService prices, Executor executor) {
    this.prices = new NonBlockingAdapter(prices, executor);
  }

  public String receipt(List<String> basket) throws ServiceException {
    List<Future<Response>> quotes = new ArrayList<>();
    for (String item : basket) {
      quotes.add(quote(item));
    }
    return format(quotes);
  }

  private Future<Response> quote(String item) {
    return prices.serve(new Request(item));
  }

  private static String format(List<Future<Response>> quotes) throws ServiceException {
    StringBuilder receipt = new StringBuilder();
    int total = 0;
    for (Future<Response> future : quotes) {
      Response quote = claim(future);
      receipt.append(quote.item()).append(' ').append(quote.cents()).append(", ");
      total += quote.cents();
    }
    return receipt + "total " + total;
  }

  private static Response claim(Future<Response> future) throws ServiceException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ServiceException("interrupted while waiting for a price", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof ServiceException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
