package client;

import dev.proxyc.Async;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Logger;

/** A loop that uses each response at once, so that no late claim could help it. */
public final class Restocking {
  private static final Logger LOG = Logger.getLogger("restocking");

  private final StockClient client;

  public Restocking(URI server) {
    client = new StockClient(server);
  }

  public List<Integer> findScarce(List<Integer> articles) throws IOException, InterruptedException {
    List<Integer> scarce = new ArrayList<>();
    for (int article : articles) {
      int stock = Async.prefetch(client.stock(article));
      LOG.info("article " + article + " has " + stock + " in stock");
      if (stock < 10) {
        scarce.add(article);
      }
    }
    return scarce;
  }
}
