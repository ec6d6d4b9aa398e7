package streams;

import backend.Review;
import backend.Reviews;
import dev.proxyc.Async;
import java.util.List;

public class FlatMapResults {
  private final Reviews reviews;

  public FlatMapResults(Reviews reviews) {
    this.reviews = reviews;
  }

  public double run(List<Long> ids) {
    return ids.stream()
        .flatMap(id -> Async.invoke(reviews.forProduct(id)).stream())
        .mapToInt(Review::stars)
        .average()
        .orElse(0);
  }
}
