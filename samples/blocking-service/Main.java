import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import service.BlockingService;
import service.PriceService;

/** Prices one basket with each version of the checkout. */
public final class Main {
  private static final List<String> BASKET = List.of("tea", "scones", "jam", "delivery");

  private Main() {}

  public static void main(String[] args) throws Exception {
    BlockingService prices = new PriceService();
    ExecutorService executor = Executors.newCachedThreadPool();
    try {
      show("blocking", () -> new blocking.Checkout(prices).receipt(BASKET));
      show("manual", () -> new manual.Checkout(prices, executor).receipt(BASKET));
      show("transparent", () -> new transparent.Checkout(prices).receipt(BASKET));
    } finally {
      executor.shutdown();
    }
  }

  private static void show(String version, Callable<String> checkout) throws Exception {
    long start = System.nanoTime();
    String receipt = checkout.call();
    long millis = (System.nanoTime() - start) / 1_000_000;
    System.out.printf("%-11s %5d ms  %s%n", version, millis, receipt);
  }
}
