import dev.proxyc.Async;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CyclicBarrier;
import java.util.function.Supplier;
import probe.Item;
import probe.Probe;

/** Futures overlap when one method starts them and another collects them. */
public class OverlapAcrossMethods {
  private static final class Order {
    private final Item item;

    Order(CyclicBarrier barrier) {
      item = Async.invoke(Probe.meet(barrier, "field"));
    }
  }

  static Item start(CyclicBarrier barrier, String name) {
    return Async.invoke(Probe.meet(barrier, name));
  }

  static Map<String, Item> startAll(CyclicBarrier barrier, List<String> names) {
    Map<String, Item> byName = new LinkedHashMap<>();
    for (String name : names) {
      byName.put(name, start(barrier, name));
    }
    return byName;
  }

  static String collect(Map<String, Item> byName, Item[] more) {
    StringBuilder text = new StringBuilder();
    byName.forEach((name, item) -> text.append(item.name()));
    return text + Arrays.toString(more);
  }

  public static void main(String[] args) {
    CyclicBarrier barrier = new CyclicBarrier(6);
    Map<String, Item> byName = startAll(barrier, List.of("a", "b"));
    Item[] more = {start(barrier, "c")};
    Order order = new Order(barrier);
    Item captured = start(barrier, "captured");
    Supplier<String> supplier = () -> captured.name();
    Probe.meet(barrier, "main");
    Probe.equal(
        "ab[c] field captured", collect(byName, more) + " " + order.item + " " + supplier.get());
  }
}
