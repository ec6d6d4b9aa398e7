package backend;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.springframework.ui.ExtendedModelMap;

/** What an idiom may ask for by type: beans to be injected, and arguments of its {@code run}. */
final class Fixtures {
  private Fixtures() {}

  static List<Object> beans(Network network) {
    Pricing pricing =
        id -> {
          network.roundTrip();
          return BigDecimal.valueOf(199 * id, 2);
        };
    Inventory inventory =
        id -> {
          network.roundTrip();
          return 10 * (int) id;
        };
    Reviews reviews =
        id -> {
          network.roundTrip();
          return List.of(new Review(id, 5), new Review(id, 1 + (int) id % 5));
        };
    Audit audit = id -> {};
    Executor pool = task -> new Thread(task).start();
    return List.of(
        new Catalog(network),
        new Customers(network),
        pricing,
        inventory,
        reviews,
        audit,
        pool,
        new ObjectMapper(),
        new SimpleMeterRegistry());
  }

  static Object argument(Type type) {
    String withoutPackages = type.getTypeName().replaceAll("\\w+\\.", "");
    return switch (withoutPackages) {
      case "long" -> 7L;
      case "List<Long>" -> new ArrayList<>(List.of(1L, 2L, 3L, 4L));
      case "Order" -> order(1, "OPEN");
      case "List<Order>" -> List.of(order(1, "OPEN"), order(2, "PAID"), order(3, "OPEN"));
      case "Map<Long, Integer>" -> new TreeMap<>(Map.of(1L, 2, 2L, 1, 4L, 3));
      case "Map<String, Object>" -> new HashMap<>();
      case "Model" -> new ExtendedModelMap();
      default -> throw new IllegalArgumentException("no fixture is a " + type);
    };
  }

  private static Order order(long id, String status) {
    List<Order.Line> lines =
        List.of(new Order.Line(id, 2), new Order.Line(id + 1, 1), new Order.Line(id + 2, 4));
    return new Order(100 + id, 20 + id, status, lines);
  }
}
