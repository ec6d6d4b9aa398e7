package server;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Answers each request on loopback after a delay, and counts the requests. */
final class StockServer implements AutoCloseable {
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger requests = new AtomicInteger();
  private final AtomicInteger waiting = new AtomicInteger();
  private final AtomicInteger peak = new AtomicInteger();
  private volatile int delayMillis;

  StockServer() throws IOException {
    // Otherwise a body waits for the delayed acknowledgement of its headers, some 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/stock/", this::answer);
    server.setExecutor(threads);
    server.start();
  }

  URI uri() throws URISyntaxException {
    InetSocketAddress address = server.getAddress();
    String host = address.getAddress().getHostAddress();
    return new URI("http", null, host, address.getPort(), "/", null, null);
  }

  void setDelay(int millis) {
    delayMillis = millis;
  }

  void resetCounts() {
    requests.set(0);
    peak.set(0);
  }

  int requests() {
    return requests.get();
  }

  /** The most requests that have waited at once. */
  int peak() {
    return peak.get();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      requests.incrementAndGet();
      delay();
      int article = Integer.parseInt(exchange.getRequestURI().getPath().replace("/stock/", ""));
      byte[] body = Integer.toString(article * 37 % 101).getBytes(StandardCharsets.UTF_8);
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private void delay() throws IOException {
    peak.accumulateAndGet(waiting.incrementAndGet(), Math::max);
    try {
      Thread.sleep(delayMillis);
    } catch (InterruptedException e) {
      throw new IOException(e);
    } finally {
      waiting.decrementAndGet();
    }
  }
}
