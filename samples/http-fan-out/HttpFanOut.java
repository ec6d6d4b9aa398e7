import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Starts a slow server, and adds up what it says of six warehouses. */
public final class HttpFanOut {
  private static final Map<String, Integer> STOCKS =
      Map.of("lisbon", 12, "oslo", 7, "quito", 30, "perth", 0, "osaka", 21, "tunis", 5);

  private HttpFanOut() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    try (StockServer server = new StockServer(HttpFanOut::countSlowly)) {
      StockClient client = new StockClient(server.uri());

      long start = System.nanoTime();
      int total = client.totalStock(List.copyOf(STOCKS.keySet()));
      long millis = (System.nanoTime() - start) / 1_000_000;

      System.out.printf("%5d ms  %d units in %d warehouses%n", millis, total, STOCKS.size());
      System.out.println("most requests in flight: " + server.mostInFlight());
    }
  }

  private static Integer countSlowly(String warehouse) {
    try {
      Thread.sleep(300);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return STOCKS.get(warehouse);
  }
}
