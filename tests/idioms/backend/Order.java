package backend;

import java.util.List;

public record Order(long id, long customerId, String status, List<Line> lines) {
  public record Line(long productId, int quantity) {}
}
