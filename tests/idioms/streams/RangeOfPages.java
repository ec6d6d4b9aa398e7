package streams;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.util.List;
import java.util.stream.IntStream;

public class RangeOfPages {
  private static final int PAGES = 3;

  private final Catalog catalog;

  public RangeOfPages(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<Product> run() {
    return IntStream.rangeClosed(1, PAGES)
        .mapToObj(number -> Async.invoke(catalog.page(number)))
        .flatMap(page -> page.content().stream())
        .toList();
  }
}
