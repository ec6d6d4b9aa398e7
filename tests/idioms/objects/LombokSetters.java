package objects;

import backend.Catalog;
import backend.Inventory;
import backend.Product;
import backend.Reviews;
import dev.proxyc.Async;
import lombok.Data;
import lombok.RequiredArgsConstructor;

@RequiredArgsConstructor
public class LombokSetters {
  @Data
  public static class ProductResponse {
    private Product product;
    private int stock;
    private int reviewCount;
  }

  private final Catalog catalog;
  private final Inventory inventory;
  private final Reviews reviews;

  public ProductResponse run(long id) {
    ProductResponse response = new ProductResponse();
    response.setProduct(Async.invoke(catalog.product(id)));
    response.setStock(Async.invoke(inventory.stock(id)));
    response.setReviewCount(Async.invoke(reviews.forProduct(id)).size());
    return response;
  }
}
