package beans;

import backend.Catalog;
import backend.Product;
import backend.Review;
import backend.Reviews;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

@Service
public class MarkerInCaller {
  public interface ProductService {
    Product getProduct(long id);

    List<Review> getReviews(long id);
  }

  @Service
  @RequiredArgsConstructor
  static class ProductServiceImpl implements ProductService {
    private final Catalog catalog;
    private final Reviews reviews;

    @Override
    public Product getProduct(long id) {
      return catalog.product(id);
    }

    @Override
    public List<Review> getReviews(long id) {
      return reviews.forProduct(id);
    }
  }

  public static class ProductAggregate {
    public final String name;
    public final List<Review> reviews;

    ProductAggregate(Product product, List<Review> reviews) {
      this.name = product.name();
      this.reviews = new ArrayList<>(reviews);
    }
  }

  private final ProductService products;

  public MarkerInCaller(ProductService products) {
    this.products = products;
  }

  public List<ProductAggregate> run(List<Long> ids) {
    List<ProductAggregate> aggregates = new ArrayList<>();
    for (Long id : ids) {
      Product product = Async.invoke(products.getProduct(id));
      List<Review> reviews = Async.invoke(products.getReviews(id));
      aggregates.add(new ProductAggregate(product, reviews));
    }
    return aggregates;
  }
}
