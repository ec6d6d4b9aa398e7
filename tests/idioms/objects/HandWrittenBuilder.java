package objects;

import backend.Catalog;
import backend.Product;
import backend.Review;
import backend.Reviews;
import dev.proxyc.Async;
import java.util.ArrayList;
import java.util.List;

public class HandWrittenBuilder {
  public record Details(Product product, List<Product> related, List<Review> reviews) {}

  static class DetailsBuilder {
    private Product product;
    private final List<Product> related = new ArrayList<>();
    private List<Review> reviews = List.of();

    DetailsBuilder product(Product product) {
      this.product = product;
      return this;
    }

    DetailsBuilder addRelated(Product other) {
      related.add(other);
      return this;
    }

    DetailsBuilder reviews(List<Review> reviews) {
      this.reviews = reviews;
      return this;
    }

    Details build() {
      return new Details(product, List.copyOf(related), reviews);
    }
  }

  private final Catalog catalog;
  private final Reviews reviews;

  public HandWrittenBuilder(Catalog catalog, Reviews reviews) {
    this.catalog = catalog;
    this.reviews = reviews;
  }

  public Details run(long id, List<Long> relatedIds) {
    DetailsBuilder builder = new DetailsBuilder().product(Async.invoke(catalog.product(id)));
    for (long relatedId : relatedIds) {
      builder.addRelated(Async.invoke(catalog.product(relatedId)));
    }
    return builder.reviews(Async.invoke(reviews.forProduct(id))).build();
  }
}
