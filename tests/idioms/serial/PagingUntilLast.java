// serial: only a page can tell whether there is another
package serial;

import backend.Catalog;
import backend.Page;
import backend.Product;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;

public class PagingUntilLast {
  private final Catalog catalog;

  public PagingUntilLast(Catalog catalog) {
    this.catalog = catalog;
  }

  public List<Product> run() {
    List<Product> all = new ArrayList<>();
    int number = 1;
    Page page;
    do {
      page = Async.invoke(catalog.page(number++));
      all.addAll(page.content());
    } while (page.hasNext());
    return all;
  }
}
