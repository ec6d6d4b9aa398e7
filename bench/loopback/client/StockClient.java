package client;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

/** Asks a server how many of an article are in stock. */
final class StockClient {
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final URI server;

  StockClient(URI server) {
    this.server = server;
  }

  int stock(int article) throws IOException, InterruptedException {
    HttpRequest request = HttpRequest.newBuilder(server.resolve("/stock/" + article)).build();
    return Integer.parseInt(http.send(request, HttpResponse.BodyHandlers.ofString()).body());
  }
}
