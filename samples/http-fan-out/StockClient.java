import dev.proxyc.Async;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.ArrayList;
import java.util.List;

/** Asks a server how many units its warehouses hold, with blocking HTTP requests. */
public final class StockClient {
  private final HttpClient http =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
  private final URI server;

  public StockClient(URI server) {
    this.server = server;
  }

  public int totalStock(List<String> warehouses) throws IOException, InterruptedException {
    List<Integer> stocks = new ArrayList<>();
    for (String warehouse : warehouses) {
      stocks.add(Async.invoke(stockOf(warehouse)));
    }
    int total = 0;
    for (int stock : stocks) {
      total += stock;
    }
    return total;
  }

  private int stockOf(String warehouse) throws IOException, InterruptedException {
    HttpRequest request = HttpRequest.newBuilder(server.resolve(warehouse)).build();
    HttpResponse<String> response = http.send(request, BodyHandlers.ofString());
    if (response.statusCode() != 200) {
      throw new IOException("status " + response.statusCode() + " for " + warehouse);
    }
    return Integer.parseInt(response.body());
  }
}
