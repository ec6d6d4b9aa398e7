package backend;

import java.util.List;

public interface Reviews {
  List<Review> forProduct(long productId);
}
