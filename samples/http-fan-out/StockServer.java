import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Answers {@code GET /WAREHOUSE} on a free loopback port, and counts the requests in flight. */
public final class StockServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger inFlight = new AtomicInteger();
  private final AtomicInteger mostInFlight = new AtomicInteger();
  private final Function<String, Integer> stocks;
  private final HttpServer server;

  /** Starts to serve. {@code stocks} gives null for a warehouse that it does not know. */
  public StockServer(Function<String, Integer> stocks) throws IOException {
    this.stocks = stocks;
    server = HttpServer.create(new InetSocketAddress(LOOPBACK, 0), 0);
    server.createContext("/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  public URI uri() {
    return URI.create("http://" + LOOPBACK + ":" + server.getAddress().getPort() + "/");
  }

  public int mostInFlight() {
    return mostInFlight.get();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Integer stock = lookUp(exchange.getRequestURI().getPath().substring(1));
      byte[] body = (stock == null ? "no such warehouse" : stock.toString()).getBytes(UTF_8);
      exchange.sendResponseHeaders(stock == null ? 404 : 200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Integer lookUp(String warehouse) {
    mostInFlight.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
    try {
      return stocks.apply(warehouse);
    } finally {
      inFlight.decrementAndGet();
    }
  }
}
