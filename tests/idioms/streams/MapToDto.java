package streams;

import backend.Catalog;
import backend.Product;
import dev.proxyc.Async;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;

public class MapToDto {
  public record ProductDto(long id, String title) {
    static ProductDto from(Product product) {
      return new ProductDto(product.id(), product.name().trim());
    }
  }

  private final Catalog catalog;
  private final Executor pool;

  public MapToDto(Catalog catalog, Executor pool) {
    this.catalog = catalog;
    this.pool = pool;
  }

  public List<ProductDto> run(List<Long> ids) {
    return ids.stream()
        .distinct()
        .map(id -> Async.invoke(pool, catalog.product(id)))
        .map(ProductDto::from)
        .collect(Collectors.toList());
  }
}
